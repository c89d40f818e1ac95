import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { hashOf } from "../support/hash.js";
import type { Repository } from "../workspace/repository.js";
import { CACHE_FOLDER } from "../workspace/workspace.js";

/** The launcher writes here too. */
export function refreshFolder(root: string): string {
  return join(root, CACHE_FOLDER, "refresh");
}

/** The name of the mark that a repository's hooks leave. */
export function repositoryKey({ commonDir }: Repository): string {
  return hashOf(commonDir);
}

export function pendingMarks(root: string): string[] {
  return attempt(() => readdirSync(join(refreshFolder(root), "pending"))) ?? [];
}

/**
 * Takes the marks that hooks have left, by renaming them: a hook that fires meanwhile leaves a new one,
 * and a refresh that is killed leaves the renamed ones to the next.
 */
export function claimPending(root: string): { keys: Set<string>; settle(): void } {
  const folder = join(refreshFolder(root), "pending");
  const keys = new Set(pendingMarks(root).map((mark) => mark.replace(/\.taken$/, "")));
  for (const key of keys) attempt(() => renameSync(join(folder, key), join(folder, `${key}.taken`)));
  return {
    keys,
    settle() {
      for (const key of keys) rmSync(join(folder, `${key}.taken`), { force: true });
    },
  };
}
