import { type Dirent, readdirSync } from "node:fs";
import type { Folder } from "../../formats/reader/layout.js";
import { enter, type Position, ROOT_FOLDERS } from "../../formats/reader/position.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { causeOf } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { below } from "../../support/paths.js";

export interface Walk {
  /** The project's root, and the folders inside task roots. */
  folders: Folder[];
  links: string[];
  /** The Markdown files that it passed outside task roots. */
  documents: string[];
  /** Folders with a `.git` of their own, which the walk does not enter. */
  repositories: string[];
  /** What each folder outside task roots holds. */
  listings: Map<string, Dirent[]>;
  rootEntries: Set<string>;
  /** With `file` from the project's root. */
  diagnostics: Diagnostic[];
}

const MARKDOWN_NAME = /\.(?:md|markdown)$|^(?:todo|tasks?)(?:\.|$)(?:txt|md.*)?$/i;

/**
 * Lists the folders of task roots, following no link. With fast-glob, a repeat scan would take longer than the
 * benchmark's baseline. A test holds this walk to it.
 */
export function walk(dir: string, from: { path: string; position: Position }, skips: (path: string) => boolean): Walk {
  const found: Walk = {
    folders: [],
    links: [],
    documents: [],
    repositories: [],
    listings: new Map(),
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
    if (!position.root || !path) found.listings.set(path, entries);
    for (const entry of entries) {
      if (!entry.isFile() && ROOT_FOLDERS.has(entry.name.toLowerCase()))
        found.rootEntries.add(below(path, entry.name.toLowerCase()));
      if (entry.isDirectory()) {
        const next = enter(position, entry.name);
        if (next && !skips(below(path, entry.name))) visit(below(path, entry.name), next);
      } else if (entry.isSymbolicLink()) found.links.push(below(path, entry.name));
      else {
        folder?.files.push(entry.name);
        if (!position.root && MARKDOWN_NAME.test(entry.name)) found.documents.push(below(path, entry.name));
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
