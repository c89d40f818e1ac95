import { getOrCreate } from "../../support/collections.js";

// Matches the formats' own globs, which need only `*`, `**`, `[0-9]` and `{a,b}` within a name. Every command that asks
// git uses it, and loading micromatch would add a tenth to a short one. A test holds it to micromatch.

const patterns = new Map<string, RegExp>();

/** For a path or for a single name. A name that starts with a dot is like any other. */
export function matchesGlob(glob: string, path: string): boolean {
  return getOrCreate(patterns, glob, () => patternOf(glob)).test(path);
}

function patternOf(glob: string): RegExp {
  const source = glob.replace(/\*\*\/|\*|\{[^}]*\}|\./g, (sign) => {
    if (sign === "**/") return "(?:[^/]+/)*";
    if (sign === "*") return "[^/]*";
    return sign === "." ? "\\." : `(?:${sign.slice(1, -1).replaceAll(".", "\\.").replaceAll(",", "|")})`;
  });
  return new RegExp(`^${source}$`);
}

/** "a.{yml,yaml}" is "a.yml" and "a.yaml". */
export function withoutBraces(glob: string): string[] {
  const [, before, choices, after] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined
    ? [glob]
    : choices.split(",").flatMap((choice) => withoutBraces(before + choice + after));
}
