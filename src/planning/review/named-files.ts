// Reads the files that a task's title names. For example:
//
//   "Create the cart in `src/cart.ts`, like src/list.ts"     creates src/cart.ts, and also names src/list.ts
//   "Add a total to src/cart.ts"                             only names it
import { unique } from "../../support/collections.js";
import { cut } from "../../support/text.js";
import { asksToCreate, asksToSetUp, continuesList, leadsToTarget } from "./create-words.js";

export interface NamedFiles {
  /** Relative paths that stay inside the folder that they start from. */
  named: string[];
  /** Those of `named` that the task is to create. */
  created: string[];
  /** The names that it gives as code up to its first file: "Add `Cart` and total() in a.py::test_total". */
  symbols: string[];
}

interface Mention {
  path: string;
  start: number;
  end: number;
}

const NO_FILES: NamedFiles = { named: [], created: [], symbols: [] };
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
const KNOWN_NAME = /(?:^|\/)(?:Dockerfile|Makefile|Gemfile|go\.mod|\.(?:git|docker)ignore|\.editorconfig)$/;
/** "Next.js" is a product, and "res.json" or "console.log" is code. */
const NOT_A_FILE =
  /(?:^|\/)(?:[A-Z]\w*\.js|(?:node|next|vue|nuxt|three|chart|d3|express)\.js|(?:res|response|e\.g)\.\w+)$/;
const SYMBOL = /`([A-Za-z_]\w{2,})(?:\([^`]{0,80}\))?`|\b([A-Za-z_]\w{2,})\(\)/g;

export function filesIn(title: string): NamedFiles {
  if (!/\.[a-z]|[a-z]file\b/.test(title)) return NO_FILES;
  const text = cut(title, LONGEST_TITLE);
  const mentions = mentionsIn(text);
  const [first] = mentions;
  if (!first) return NO_FILES;
  const [before, after] = [text.slice(0, first.start), text.slice(first.end)];
  const isTarget = asksToCreate(before, after) && leadsToTarget(before, after, first.path);
  const listEnd = mentions.findIndex(
    ({ start }, index) => index > 0 && !continuesList(text.slice(mentions[index - 1]?.end, start)),
  );
  const pathsOf = (some: Mention[]): string[] => unique(some.map(({ path }) => path).filter(isPlainPath));
  return {
    named: pathsOf(mentions),
    created: isTarget ? pathsOf(listEnd < 0 ? mentions : mentions.slice(0, listEnd)) : [],
    symbols: [...before.matchAll(SYMBOL), ...after.matchAll(/^::(\w+)/g)].map(
      ([, name, call]) => (name ?? call) as string,
    ),
  };
}

/** The folders that a title asks to set up, each with its final "/". A title that also names a file goes by that. */
export function foldersToSetUp(title: string): string[] {
  if (!title.includes("/")) return [];
  const text = cut(title, LONGEST_TITLE);
  const words = [...text.matchAll(WORD)].filter(([word]) => trimmed(word).endsWith("/"));
  if (!words[0] || !asksToSetUp(text.slice(0, words[0].index)) || mentionsIn(text).length) return [];
  return allPlain(words.map(([word]) => trimmed(word)));
}

/** What a tracker says that a task owns: "src/csv/**" is the folder "src/csv/". Any other glob leaves it unknown. */
export function ownedPaths(files: readonly string[]): string[] {
  return allPlain(files.map((file) => file.replace(/\/\*\*(?:\/\*)?$/, "/")));
}

/** None, unless all stay inside the folder that they start from. */
function allPlain(written: string[]): string[] {
  const paths = unique(written.map((path) => path.replaceAll("\\", "/").replace(/^\.\//, "")));
  return paths.every((path) => isPlainPath(path.replace(/\/$/, ""))) ? paths : [];
}

/** In "Create main.py in src/main.py", only the second counts. */
function mentionsIn(text: string): Mention[] {
  const mentions = [...text.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const written = /\.|file/.test(word) ? trimmed(word) : "";
    if (!(EXTENSION.test(written) || KNOWN_NAME.test(written)) || isProduct(written)) return [];
    return { path: written.replaceAll("\\", "/").replace(/^\.\//, ""), start: index, end: index + word.length };
  });
  return mentions.filter(
    ({ path }) => !mentions.some((other) => other.path.endsWith(`/${path}`) && !path.includes("/")),
  );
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
