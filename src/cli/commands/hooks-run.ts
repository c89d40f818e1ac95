import { constants, setPriority } from "node:os";
import { newWorktrees } from "../../refresh/pending.js";
import { refreshPending } from "../../refresh/refresh.js";
import { attempt, CtxError } from "../../support/errors.js";

/** Installed hooks call this, so its name and its flag must stay. */
export async function run(flags: { projects?: string }): Promise<void> {
  // The terminal that made the commit may close.
  process.on("SIGHUP", () => {});
  attempt(() => setPriority(constants.priority.PRIORITY_BELOW_NORMAL));
  try {
    if (newWorktrees(process.cwd()).length) {
      const { hookNewWorktrees } = await import("../../refresh/hooks/new-worktrees.js");
      await hookNewWorktrees(process.cwd());
    }
    await refreshPending(process.cwd(), flags.projects);
  } catch (error) {
    // It is in the log already.
    if (!(error instanceof CtxError)) throw error;
  }
}
