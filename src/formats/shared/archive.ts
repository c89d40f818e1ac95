import { folderOf } from "../../support/paths.js";

/** "archive", "_archived", "__archives__", ".sdd-archive" */
export function isArchiveFolder(name: string): boolean {
  return /^(?:[._]{1,2}|\.sdd-)?archive[ds]?_{0,2}$/i.test(name);
}

/** "plans/archive/dates.md", "tracks/_archived/paging" */
export function liesInArchive(path: string): boolean {
  return folderOf(path).split("/").some(isArchiveFolder);
}
