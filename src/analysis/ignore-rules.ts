import ignore from "ignore";
import { once } from "../support/async.js";
import { attempt } from "../support/errors.js";
import { nameOf } from "../support/paths.js";

/** The rules of one `.gitignore`, and those of the folders above it. */
export interface IgnoreRules {
  /** Where a path from the project's root starts to be one from the folder of these rules. */
  offset: number;
  mayMatch(path: string): boolean;
  patterns(): ignore.Ignore;
  outer?: IgnoreRules;
}

/** Also an escaped sign, since any sign may be taken to stand there. */
const WILDCARD = /\[[^\]]*\]|[*?]|\\./;
/** Brackets that are open, empty, nested or hold a slash, and a backslash before a slash or at the end. */
const UNUSUAL = /\[[^\]]*(?:[/[\\]|$)|\[[!^]?\]|\\(?:\/|$)/;

export function ignoreRules(text: string | undefined, offset: number, outer?: IgnoreRules): IgnoreRules | undefined {
  // `ignore` makes a pattern of each line, and one with many stars can take for ever to fail.
  const lines = text
    ?.replace(/^\ufeff/, "")
    .split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line) && line.split(/\*+/).length <= 5)
    .slice(0, 5000);
  if (!lines?.length) return outer;
  const patterns = once(() => ignore({ ignorecase: false, allowRelativePaths: true }).add(lines));
  return { offset, mayMatch: quickTest(lines), patterns, outer };
}

/** For a path whose folder is not ignored. A folder's path ends in "/". The rules nearest to the file decide. */
export function isIgnored(path: string, rules: IgnoreRules | undefined): boolean {
  if (!rules) return false;
  const inner = path.slice(rules.offset);
  const { ignored, unignored } = (rules.mayMatch(inner) && attempt(() => rules.patterns().test(inner))) || {};
  return ignored || (!unignored && isIgnored(path, rules.outer));
}

/** Spares most paths the library, which tries each rule in turn: `*.log` can only match a name that ends in ".log". */
function quickTest(lines: string[]): (path: string) => boolean {
  const names = new Set<string>();
  const inName: string[] = [];
  const inPath: string[] = [];
  const literal = (text: string): string => text.replace(/[^\w/-]/g, "\\$&");
  const longestOf = (parts: string[]): string => parts.reduce((a, b) => (b.length > a.length ? b : a));
  for (const line of lines) {
    const pattern = line.replace(/^!/, "").trimEnd().replace(/\/$/, "");
    if (pattern.length > 500 || UNUSUAL.test(pattern)) return () => true;
    const parts = nameOf(pattern).split(WILDCARD);
    const longest = longestOf(parts);
    if (parts.length === 1) names.add(longest);
    // `[Aa][Rr][Mm]/` has no literal sign, but a known length.
    else if (!longest && !nameOf(pattern).includes("*")) inName.push(`^[^]{${parts.length - 1}}$`);
    else if (!longest) inPath.push(literal(longestOf(pattern.replaceAll("/", "*").split(WILDCARD))));
    else if (longest === parts[0]) inName.push(`^${literal(longest)}`);
    else if (longest === parts.at(-1)) inName.push(`${literal(longest)}$`);
    // `*.py[cod]` is in most Python projects, and must not match each of their files.
    else inName.push(literal(longest) + (pattern.endsWith("]") && longest === parts.at(-2) ? "[^]$" : ""));
  }
  const [name, whole] = [inName, inPath].map((parts) => new RegExp(parts.length ? parts.join("|") : "^(?!)")) as [
    RegExp,
    RegExp,
  ];
  return (path) => {
    const last = nameOf(path.endsWith("/") ? path.slice(0, -1) : path);
    return names.has(last) || name.test(last) || whole.test(path);
  };
}
