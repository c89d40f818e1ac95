import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "../support/errors.js";

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? false;
}

export function selfAndAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...selfAndAncestors(dirname(folder))];
}

/** The current folder as the shell knows it, so that a linked project still has its workspace above it. */
export function shellFolder(): string {
  const { PWD } = process.env;
  return PWD && attempt(() => realpathSync(PWD)) === process.cwd() ? PWD : process.cwd();
}
