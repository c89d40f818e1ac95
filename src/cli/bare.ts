import { CtxError } from "../support/errors.js";
import { openWorkspace } from "../workspace/workspace.js";
import { showStatus } from "./commands/status.js";
import type { CommonFlags } from "./open.js";

/** `ctx` with no command: the features of the project that the user stands in, or else the status of all. */
export async function runBare(flags: CommonFlags & { project?: string }): Promise<void> {
  const { currentProject } = await openWorkspace({ projectsDir: flags.projects });
  if (flags.project !== undefined || !currentProject) return showStatus(flags, undefined);
  try {
    await showStatus(flags, currentProject);
  } catch (error) {
    // The configuration may exclude this repository.
    if (!(error instanceof CtxError) || error.code !== "not-found") throw error;
    await showStatus(flags, undefined);
  }
}
