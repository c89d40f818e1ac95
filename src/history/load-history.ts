import type { PartInputs } from "../backlog/project-part.js";
import type { GitNote } from "../git/project-repositories.js";
import { Cache } from "../workspace/cache.js";
import type { ProjectHistory, TaskEvent } from "./events.js";
import { forEachLine } from "./history-lines.js";
import { replay } from "./replay.js";
import { withBranches } from "./with-branch.js";

export interface History {
  /** Oldest first. There are none where the history cannot be read. */
  events: TaskEvent[];
  notes: GitNote[];
}

/** Every event of a project. `loadActivity` is much cheaper where only the latest ones matter. */
export async function loadHistory(inputs: PartInputs): Promise<History> {
  const byTip = new Map<string, ProjectHistory>();
  const branches = new Map<string, ProjectHistory>();
  let checkout: ProjectHistory | undefined;
  const cache = new Cache<unknown>(inputs.portfolio.workspace, inputs.project, "events");
  const notes = await forEachLine(inputs, async (line) => {
    // A worktree with no commit of its own has the history of another line.
    const history = byTip.get(line.tip) ?? (await replay(line, cache));
    byTip.set(line.tip, history);
    if (line.branch) branches.set(line.branch, history);
    else checkout = history;
    return history;
  });
  cache.save();
  const work = inputs.portfolio.workspace.config.branches ? await inputs.workAsWritten() : undefined;
  if (work && checkout && branches.size) checkout = withBranches(checkout, branches, work);
  return { events: checkout?.events ?? [], notes: [...(work?.notes ?? []), ...notes] };
}
