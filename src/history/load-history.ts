import type { ProjectWork } from "../backlog/portfolio.js";
import { hashOf } from "../support/hash.js";
import { Cache } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ProjectHistory } from "./events.js";
import { forEachLine } from "./history-lines.js";
import { replay } from "./replay.js";
import { withBranch } from "./with-branch.js";

export interface History {
  /** By project name. A project whose history cannot be read is left out, and named in a note. */
  projects: Map<string, ProjectHistory>;
  notes: string[];
}

/** Every event of each project. `loadActivity` is much cheaper where only the latest ones matter. */
export async function loadHistory(workspace: Workspace, works: readonly ProjectWork[]): Promise<History> {
  const projects = new Map<string, ProjectHistory>();
  const notes = await forEachLine(workspace, works, async (line) => {
    const { work, branch } = line;
    const cache = new Cache<unknown>(workspace, `events-${hashOf(work.project.dir)}`);
    const history = await replay(line, cache);
    cache.save();
    const known = projects.get(work.project.name);
    projects.set(work.project.name, known && branch ? withBranch(known, history, work, branch) : history);
    return history;
  });
  return { projects, notes };
}
