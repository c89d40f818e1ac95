import fastGlob from "fast-glob";
import micromatch from "micromatch";
import { DEPENDENCY_FOLDERS } from "../../formats/reader/position.js";
import { LIMITS } from "../../support/limits.js";

type Matcher = (path: string) => boolean;

const NOT_SEARCHED = [`**/{${[...DEPENDENCY_FOLDERS].join(",")}}/**`, "**/.specify/templates/**"];

const SEARCH = {
  deep: LIMITS.folderDepth,
  dot: true,
  followSymbolicLinks: false,
  onlyFiles: false,
  objectMode: true,
} as const;

function tidy(glob: string): string {
  return glob.replace(/^(!?)\.\//, "$1").replace(/\/$/, "/**");
}

function matcherOf(globs: readonly string[]): Matcher {
  const compile = (glob: string): Matcher => micromatch.matcher(glob, { dot: true, nocase: true });
  const wanted = globs.filter((glob) => !glob.startsWith("!")).map(compile);
  const unwanted = globs.filter((glob) => glob.startsWith("!")).map((glob) => compile(glob.slice(1)));
  return (path) => wanted.some((matches) => matches(path)) && !unwanted.some((matches) => matches(path));
}

export function includeMatcher(globs: readonly string[]): Matcher {
  return matcherOf([...globs.map(tidy), ...NOT_SEARCHED.map((glob) => `!${glob}`)]);
}

/** A glob that names a folder also excludes what is in it. */
export function excludeMatcher(globs: readonly string[]): Matcher {
  return matcherOf(globs.map(tidy).flatMap((glob) => [glob, `${glob}/**`]));
}

/** The files and links that the globs name from a project's root. */
export function findIncluded(dir: string, globs: readonly string[]): string[] {
  // fast-glob takes plain names literally, so a class for each letter is what makes it ignore their case.
  // "docs/*.md" becomes "[dd]ocs/*.md".
  const anyCase = (glob: string): string =>
    /[[({\\]/.test(glob)
      ? glob
      : glob.replace(/(?<=^!?|\/)([^a-z/*?]*)([a-z])/gi, (_, before, letter) => `${before}[${letter}${letter}]`);
  const entries = fastGlob.sync(globs.map(tidy).map(anyCase), {
    ...SEARCH,
    cwd: dir,
    ignore: NOT_SEARCHED,
    caseSensitiveMatch: false,
    suppressErrors: true,
  });
  return entries.filter(({ dirent }) => !dirent.isDirectory()).map(({ path }) => path);
}
