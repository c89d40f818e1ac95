import { foldersAbove, relativePath } from "../../support/paths.js";

export type EntryKind = "folder" | "file" | "link";

/** A part of the disk, and what in it can change the backlog. */
export interface Area {
  /** Equal for areas that want the same. */
  key: string;
  /** Real paths of folders. */
  roots: string[];
  /** Only the entries of the roots themselves count. */
  isFlat?: boolean;
  /** Nothing below a folder that is not wanted is looked at. */
  wants(path: string, kind: EntryKind): boolean;
}

/** Some files below `root`, which need not exist yet, and all that lies in the folders `trees`. */
export function areaOfFiles(root: string, files: string[], trees: string[] = []): Area {
  const folders = new Set(["", ...[...files, ...trees].flatMap(foldersAbove)]);
  return {
    key: JSON.stringify([root, files, trees]),
    roots: [root],
    wants(absolute, kind) {
      const path = relativePath(root, absolute);
      if (trees.some((tree) => `${path}/`.startsWith(`${tree}/`))) return true;
      return kind === "folder" ? folders.has(path) : files.includes(path);
    },
  };
}
