import type { Job } from "../refresh/live/keep-current.js";
import { printable } from "../support/text.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import type { CommonFlags } from "./open.js";
import { warn } from "./output.js";

/** What the commands that keep running have in common. */
export function watchJob({ projects, branches }: CommonFlags, first: Workspace): Omit<Job, "update"> {
  return {
    // It stays with what it began to read, even if the folder should now lead somewhere else.
    open: async () => ({ ...first, config: (await openWorkspace({ projectsDir: projects, branches })).config }),
    onFailure: ({ message }) => warn(...message.split("\n").map(printable)),
  };
}
