import { type Dirent, readdirSync } from "node:fs";
import type { Folder } from "../../formats/reader/layout.js";
import { enter, type Position, ROOT_FOLDERS } from "../../formats/reader/position.js";
import { LIST_NAME } from "../../formats/reader/task-file.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { causeOf } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { below } from "../../support/paths.js";

export interface Walk {
  /** The project's root, and the folders inside task roots. */
  folders: Folder[];
  links: string[];
  /** Files that sound like lists of tasks, wherever it passed them. */
  lists: string[];
  /** Folders with a `.git` of their own, which the walk does not enter. */
  repositories: string[];
  /** The names in the folder where it began. */
  topNames: Set<string>;
  rootEntries: Set<string>;
  /** With `file` from the project's root. */
  diagnostics: Diagnostic[];
}

/**
 * Lists the folders of task roots, following no link. With fast-glob, a repeat scan would take longer than the
 * benchmark's baseline. A test holds this walk to it.
 */
export function walk(dir: string, from: { path: string; position: Position }, skips: (path: string) => boolean): Walk {
  const found: Walk = {
    folders: [],
    links: [],
    lists: [],
    repositories: [],
    topNames: new Set(),
    rootEntries: new Set(),
    diagnostics: [],
  };

  const visit = (path: string, position: Position): void => {
    const entries = list(dir, path, position, found.diagnostics);
    if (path !== from.path && entries.some(({ name }) => name === ".git")) {
      found.repositories.push(path);
      return;
    }
    const folder: Folder | undefined = position.root || !path ? { path, position, files: [] } : undefined;
    if (folder) found.folders.push(folder);
    for (const entry of entries) {
      if (path === from.path) found.topNames.add(entry.name);
      if (!entry.isFile() && ROOT_FOLDERS.has(entry.name.toLowerCase()))
        found.rootEntries.add(below(path, entry.name.toLowerCase()));
      if (entry.isDirectory()) {
        const next = enter(position, entry.name);
        if (next && !skips(below(path, entry.name))) visit(below(path, entry.name), next);
      } else if (entry.isSymbolicLink()) found.links.push(below(path, entry.name));
      else {
        folder?.files.push(entry.name);
        if (LIST_NAME.test(entry.name)) found.lists.push(below(path, entry.name));
      }
    }
  };

  visit(from.path, from.position);
  return found;
}

function list(dir: string, path: string, position: Position, diagnostics: Diagnostic[]): Dirent[] {
  if (position.folders.length > LIMITS.folderDepth) {
    const message = `more than ${LIMITS.folderDepth} folders deep in a task root, so it was not read`;
    diagnostics.push({ code: "too-deep", file: path, line: 1, message });
    return [];
  }
  try {
    return readdirSync(`${dir}/${path}`, { withFileTypes: true });
  } catch (error) {
    diagnostics.push({
      code: "unreadable",
      file: path,
      line: 1,
      message: `cannot read this folder: ${causeOf(error)}`,
    });
    return [];
  }
}
