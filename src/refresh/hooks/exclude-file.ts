import { join } from "node:path";
import { relativePath } from "../../support/paths.js";
import type { Repository } from "../../workspace/repository.js";
import { type Change, readRaw, writeRaw } from "./changes.js";
import { isInGitFolder } from "./checkouts.js";

const MARK = "# ctx-collector\n";

export function excludeFileOf({ commonDir }: Repository): string {
  return join(commonDir, "info", "exclude");
}

/** Keeps what is written into the working tree out of `git status`. The lines go first, to leave the rest untouched. */
export function excludePaths(repository: Repository, paths: string[]): Change[] {
  const old = readRaw(excludeFileOf(repository)) ?? "";
  const added = paths
    .filter((path) => !isInGitFolder(repository, path))
    .map((path) =>
      Buffer.from(`${MARK}/${relativePath(repository.top, path).replace(/[\\*?[]/g, "\\$&")}\n`).toString("latin1"),
    )
    .filter((entry) => !old.includes(entry));
  return added.length ? [writeRaw(excludeFileOf(repository), added.join("") + old)] : [];
}

export function removeExclusions(repository: Repository): Change[] {
  const old = readRaw(excludeFileOf(repository)) ?? "";
  return old.includes(MARK)
    ? [writeRaw(excludeFileOf(repository), old.replace(new RegExp(`${MARK}/[^\\n]*\\n`, "g"), ""))]
    : [];
}
