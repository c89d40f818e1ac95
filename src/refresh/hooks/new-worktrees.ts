import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { debug } from "../../support/messages.js";
import { whileLocked } from "../../workspace/lock.js";
import { realPathOr, repositoryAt } from "../../workspace/repository.js";
import { CACHE_FOLDER } from "../../workspace/workspace.js";
import { newWorktrees } from "../pending.js";
import { applyChange } from "./changes.js";
import { checkoutOf, hasCounterpartIn } from "./checkouts.js";
import { planHooksFolder } from "./install.js";
import { readRecord, registrationFile } from "./registration.js";

/** With a relative core.hooksPath each worktree has its own hooks, and git gives a new one only the tracked ones. */
export function hookNewWorktrees(root: string): Promise<void> {
  return whileLocked({ cacheDir: join(root, CACHE_FOLDER) }, async () => {
    for (const { top, note } of newWorktrees(root)) {
      // The refresh must go on, and `ctx hooks status` shows a worktree that has no hooks.
      await hookWorktree(realPathOr(top), root).catch((error) => debug("error", `hooks for ${top}: ${error}`));
      rmSync(note, { force: true });
    }
  });
}

async function hookWorktree(top: string, root: string): Promise<void> {
  const repository = repositoryAt(top);
  if (!repository || !existsSync(registrationFile(repository, root))) return;
  const checkout = await checkoutOf(top, repository);
  if (!checkout || !hasCounterpartIn(checkout, readRecord(repository).folders)) return;
  for (const change of planHooksFolder(checkout)) applyChange(change);
}
