import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { matchesGlob } from "../formats/glob.js";
import { causeOf, errnoOf } from "../support/causes.js";
import { LIMITS } from "../support/limits.js";
import { below } from "../support/paths.js";

export interface FoundFiles {
  files: string[];
  links: string[];
  /** Why some of the folder could not be listed. */
  failure?: string;
}

/** What a format's globs name in a folder. It opens only folders that a glob can match, and no link to one. */
export function findFormatFiles(dir: string, globs: readonly string[]): FoundFiles {
  const found: FoundFiles = { files: [], links: [] };
  const entriesOf = (folder: string): Dirent[] => {
    try {
      return readdirSync(join(dir, folder), { withFileTypes: true });
    } catch (error) {
      if (errnoOf(error) !== "ENOTDIR" && errnoOf(error) !== "ENOENT") found.failure ??= causeOf(error);
      return [];
    }
  };
  /** `rests` is what is left of each glob in this folder, as names. */
  const search = (folder: string, rests: string[][], depth: number): void => {
    const deep = rests.filter(([first]) => first === "**");
    const here = rests.map((names) => (names[0] === "**" ? names.slice(1) : names));
    for (const entry of entriesOf(folder)) {
      const matching = here.filter(([first]) => matchesGlob(first as string, entry.name));
      const path = below(folder, entry.name);
      if (!entry.isDirectory()) {
        if (matching.some((names) => names.length === 1)) found[entry.isSymbolicLink() ? "links" : "files"].push(path);
      } else if (depth < LIMITS.folderDepth && entry.name !== ".git" && entry.name !== "node_modules") {
        const inside = [...deep, ...matching.filter((names) => names.length > 1).map((names) => names.slice(1))];
        if (inside.length) search(path, inside, depth + 1);
      }
    }
  };
  search(
    "",
    globs.map((glob) => glob.split("/")),
    1,
  );
  return found;
}
