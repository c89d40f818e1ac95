// Reads the files that a task's title names. For example:
//
//   "Create the cart in `src/cart.ts`, like src/list.ts"     creates src/cart.ts, and also names src/list.ts
//   "Add a total to src/cart.ts"                             only names it
import { unique } from "../support/collections.js";
import { cut } from "../support/text.js";
import { asksToCreate, continuesList, leadsToTarget } from "./create-words.js";

export interface NamedFiles {
  /** Relative paths that stay inside the folder that they start from. */
  named: string[];
  /** Those of `named` that the task is to create. */
  created: string[];
}

const NO_FILES: NamedFiles = { named: [], created: [] };
const LONGEST_TITLE = 1000;

/** A run of what paths are made of, with a route's "[id]" and "(group)". Globs and URLs are taken whole, to be dropped. */
const WORD = /(?:[\w.@$+~*{}<>\\/-]|:[\\/]|\[{1,2}[\w.-]+\]{1,2}(?=[/.])|(?<=\/)\([\w.-]+\)(?=\/)|[À-ɏЀ-ӿ])+/g;
const EXTENSION = new RegExp(
  `[^/]\\.(?:${[
    "[cm]?[jt]sx?|vue|svelte|astro|html?|s?css|less|pyi?|ipynb|rb|erb|php|go|rs|java|kts?|scala|swift|dart|cs|csproj",
    "razor|cshtml|xaml|fs|cc?|cpp|hp?p?|mm?|zig|lua|exs?|heex|erl|hs|clj|jl|r|sol|gd|sh|bash|bats|ps1|bat|sql|prisma",
    "graphql|proto|tf|bicep|nix|gradle|jsonc?|ya?ml|toml|xml|ini|cfg|conf|properties|mdx?|rst|txt|feature|j2|tmpl",
  ].join("|")})$`,
);
/** "Next.js" is a product, and "res.json" or "console.log" is code. */
const NOT_A_FILE =
  /(?:^|\/)(?:[A-Z]\w*\.js|(?:node|next|vue|nuxt|three|chart|d3|express)\.js|(?:res|response|e\.g)\.\w+)$/;

export function filesIn(title: string): NamedFiles {
  if (!/\.[a-z]/.test(title)) return NO_FILES;
  const text = cut(title, LONGEST_TITLE);
  const named: string[] = [];
  const created: string[] = [];
  let end = 0;
  let isTarget = false;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const written = word.includes(".") ? trimmed(word) : "";
    if (!EXTENSION.test(written) || isProduct(written)) continue;
    const before = text.slice(end, index);
    isTarget =
      end === 0
        ? asksToCreate(before, text.slice(index + word.length)) && leadsToTarget(before)
        : isTarget && continuesList(before);
    end = index + word.length;
    const path = written.replaceAll("\\", "/").replace(/^\.\//, "");
    if (!isPlainPath(path)) continue;
    named.push(path);
    if (isTarget) created.push(path);
  }
  return named.length ? { named: unique(named), created: unique(created) } : NO_FILES;
}

/** Without the stars of bold text and the full stop of a sentence. */
function trimmed(word: string): string {
  let end = word.length;
  while (end > 0 && ".*".includes(word[end - 1] as string)) end--;
  return word.slice(0, end).replace(/^\*\*(?!\/)/, "");
}

function isProduct(word: string): boolean {
  return NOT_A_FILE.test(word) && (!word.includes("/") || /^[A-Z][\w.]*\/[A-Z]\w*\.js$/.test(word));
}

function isPlainPath(path: string): boolean {
  return !/^[~$@]|[*{}<>:]/.test(path) && path.split("/").every((part) => !/^(?:\.*|\.git)$/i.test(part));
}
