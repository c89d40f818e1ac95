import fastGlob from "fast-glob";
import { matchesGlob } from "../../formats/reader/glob.js";
import { causeOf, errnoOf } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";

export interface FoundFiles {
  files: string[];
  links: string[];
  /** Why some of the folder could not be listed. */
  failure?: string;
}

/** What a format's globs name in a folder. It opens no link to a folder. */
export function findFormatFiles(dir: string, globs: readonly string[]): FoundFiles {
  const search = (suppressErrors: boolean): FoundFiles => {
    // With "*" the search starts at `dir`. It would otherwise start in each folder of "{a,b}/*", link or not.
    const entries = fastGlob.sync(["*", ...globs], {
      cwd: dir,
      ignore: ["**/.git/**", "**/node_modules/**"],
      deep: LIMITS.folderDepth,
      dot: true,
      followSymbolicLinks: false,
      onlyFiles: false,
      objectMode: true,
      suppressErrors,
    });
    const wanted = entries.filter(
      ({ path, dirent }) => !dirent.isDirectory() && globs.some((glob) => matchesGlob(glob, path)),
    );
    return {
      files: wanted.filter(({ dirent }) => !dirent.isSymbolicLink()).map(({ path }) => path),
      links: wanted.filter(({ dirent }) => dirent.isSymbolicLink()).map(({ path }) => path),
    };
  };
  try {
    return search(false);
  } catch (error) {
    return { ...search(true), failure: errnoOf(error) === "ENOTDIR" ? undefined : causeOf(error) };
  }
}
