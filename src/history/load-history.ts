import type { ProjectWork } from "../backlog/portfolio.js";
import { getOrCreate } from "../support/collections.js";
import { hashOf } from "../support/hash.js";
import { Cache } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ProjectHistory } from "./events.js";
import { forEachLine, type HistoryLine } from "./history-lines.js";
import { replay } from "./replay.js";
import { withBranches } from "./with-branch.js";

export interface History {
  /** By project name. A project whose history cannot be read is left out, and named in a note. */
  projects: Map<string, ProjectHistory>;
  notes: string[];
}

/** Every event of each project. `loadActivity` is much cheaper where only the latest ones matter. */
export async function loadHistory(workspace: Workspace, works: readonly ProjectWork[]): Promise<History> {
  const projects = new Map<string, ProjectHistory>();
  const onBranches = new Map<ProjectWork, Map<string, ProjectHistory>>();
  const byTip = new Map<string, ProjectHistory>();
  const notes = await forEachLine(workspace, works, async (line) => {
    const { work, branch, tip } = line;
    // A worktree with no commit of its own has the history of another line.
    const key = `${tip} ${work.project.name}`;
    const history = byTip.get(key) ?? (await replayWithCache(line, workspace));
    byTip.set(key, history);
    if (branch) getOrCreate(onBranches, work, () => new Map()).set(branch, history);
    else projects.set(work.project.name, history);
    return history;
  });
  for (const [work, branches] of onBranches) {
    const { name } = work.project;
    projects.set(name, withBranches(projects.get(name) as ProjectHistory, branches, work));
  }
  return { projects, notes };
}

async function replayWithCache(line: HistoryLine, workspace: Workspace): Promise<ProjectHistory> {
  const cache = new Cache<unknown>(workspace, `events-${hashOf(line.work.project.dir)}`);
  const history = await replay(line, cache);
  cache.save();
  return history;
}
