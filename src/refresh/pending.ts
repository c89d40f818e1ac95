import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../support/errors.js";
import { hashOf } from "../support/hash.js";
import { readTextIfThere } from "../support/read-file.js";
import { type Repository, repositoryAround } from "../workspace/repository.js";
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

/** The worktrees that the launcher has seen being made, each with the file in which it noted that. */
export function newWorktrees(root: string): { top: string; note: string }[] {
  const folder = join(refreshFolder(root), "new-worktrees");
  return (attempt(() => readdirSync(folder)) ?? []).flatMap((name) => {
    const note = join(folder, name);
    const text = readTextIfThere(note);
    // Without its line end, it is still being written.
    return text?.endsWith("\n") ? [{ top: text.slice(0, -1), note }] : [];
  });
}

export interface Claim {
  keys: ReadonlySet<string>;
  /** Whether a hook of the repository around this folder has fired. */
  covers(dir: string): boolean;
  settle(): void;
}

/**
 * Takes the marks that hooks have left, by renaming them: a hook that fires meanwhile leaves a new one,
 * and a refresh that is killed leaves the renamed ones to the next.
 */
export function claimPending(root: string): Claim {
  const folder = join(refreshFolder(root), "pending");
  const keys = new Set(pendingMarks(root).map((mark) => mark.replace(/\.taken$/, "")));
  for (const key of keys) attempt(() => renameSync(join(folder, key), join(folder, `${key}.taken`)));
  return {
    keys,
    covers(dir) {
      const repository = keys.size ? repositoryAround(dir) : undefined;
      return keys.has("all") || (repository !== undefined && keys.has(repositoryKey(repository)));
    },
    settle() {
      for (const key of keys) rmSync(join(folder, `${key}.taken`), { force: true });
    },
  };
}
