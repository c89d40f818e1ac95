import { getOrCreate } from "../../support/collections.js";

// Matches the formats' own globs, which need only `*`, `**`, `[0-9]` and `{a,b}` within a name. Every command that asks
// git uses it, and loading micromatch would add a tenth to a short one. A test holds it to micromatch.

const patterns = new Map<string, RegExp>();
const WILDCARD = /\*\*\/|\*\*$|\*|\[0-9\]/g;
const WILDCARD_PATTERNS: Record<string, string> = {
  "**/": "((?:[^/]+/)*)",
  "**": "(.+)",
  "*": "([^/]*)",
  "[0-9]": "(\\d)",
};

/** For a path or for a single name, in any letter case. A name that starts with a dot is like any other. */
export function matchesGlob(glob: string, path: string): boolean {
  return patternOf(glob).test(path);
}

/** Each wildcard is a group. */
function patternOf(glob: string): RegExp {
  return getOrCreate(patterns, glob, () => {
    const source = glob
      .replace(/[.+?^$()|\\]|\[(?!0-9\])/g, "\\$&")
      .replace(WILDCARD, (sign) => WILDCARD_PATTERNS[sign] as string)
      .replace(/\{([^}]*)\}/g, (_, choices: string) => `(?:${choices.replaceAll(",", "|")})`);
    return new RegExp(`^${source}$`, "is");
  });
}

/** With the glob "tasks/WP*.md", the path "Tasks/wp02.md" is "tasks/WP02.md". The glob has no braces, and must match. */
export function spellAsGlob(glob: string, path: string): string {
  const parts = (patternOf(glob).exec(path) as string[]).slice(1);
  return glob.replace(WILDCARD, () => parts.shift() as string);
}

/** "a.{yml,yaml}" is "a.yml" and "a.yaml". */
export function withoutBraces(glob: string): string[] {
  const [, before, choices, after] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined
    ? [glob]
    : choices.split(",").flatMap((choice) => withoutBraces(before + choice + after));
}
