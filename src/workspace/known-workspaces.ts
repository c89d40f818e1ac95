import { rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { attempt, CtxError } from "../support/errors.js";
import { hashOf } from "../support/hash.js";
import { readTextIfThere } from "../support/read-file.js";
import { replaceFile } from "../support/write-file.js";
import { newestFirst } from "./user-cache.js";
import { userFolder } from "./user-folders.js";

// The list is a folder with one small file for each workspace, so two commands at once lose no entry.
const ENTRY_NAME = /^[\da-f]{16}$/;
const MOST_ENTRIES = 100;

/** Puts a workspace at the top of this user's list. */
export function rememberWorkspace(root: string): void {
  const folder = listFolder();
  if (!folder) throw new CtxError("cannot-write", "There is no home folder to keep the list of workspaces in.");
  replaceFile(join(folder, hashOf(root, 16)), `${root}\n`, { disposable: true });
  for (const entry of newestFirst(folder, ENTRY_NAME).slice(MOST_ENTRIES)) attempt(() => rmSync(entry));
}

/** The roots on this user's list, the latest first. Some may be gone, or on a disk that is away. */
export function knownWorkspaces(): string[] {
  const folder = listFolder();
  return (folder ? newestFirst(folder, ENTRY_NAME) : [])
    .map((entry) => readTextIfThere(entry)?.replace(/\r?\n$/, "") ?? "")
    .filter((root) => isAbsolute(root));
}

function listFolder(): string | undefined {
  const folder = userFolder("state");
  return folder && join(folder, "workspaces");
}
