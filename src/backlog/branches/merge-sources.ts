// Merges one list, and keeps track of the branch, the file and the line that each of its tasks comes from.

import type { TaskList, WrittenTask } from "../../lists/task-list.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { cut } from "../../support/text.js";
import type { MergedTask, Source } from "../work.js";
import type { Versions } from "./align-tasks.js";
import { mergeFields } from "./merge-fields.js";
import { type MergedRow, mergeLists } from "./merge-lists.js";

export interface MergeRequest {
  project: string;
  branch: string;
  /** What the trunk changes counts as the checkout's own. */
  isTrunk: boolean;
  /** What the branch lacks is not taken as removed. */
  isIncomplete: boolean;
  /** Who has changed a file of the branch since the base. */
  changedBy(path: string): "branch" | "both" | undefined;
  /** The branches that have gone into our version of the unit, if any have. */
  rival?: string;
}

interface ListRequest extends MergeRequest {
  /** The branch has renamed or archived the unit. */
  isMoved: boolean;
  uids: Record<"ours" | "theirs", ReadonlyMap<WrittenTask, string>>;
}

interface MergedSource {
  source: Source;
  /** The tasks that the branch has added, changed or removed, where we had not done the same. */
  changed: WrittenTask[];
  conflicts: Diagnostic[];
}

const NO_TASKS: TaskList = { tasks: [], sections: [], problems: [] };

/** At least one of `ours` and `theirs` must be there. */
export function mergeSources(versions: Partial<Versions<Source>>, request: ListRequest): MergedSource {
  const { branch, isTrunk, isIncomplete, isMoved } = request;
  const { base, ours } = versions;
  const theirs = versions.theirs && { ...versions.theirs, branch };
  const either = (ours ?? theirs) as Source;
  const file = ours && theirs ? mergeFields(base?.file ?? {}, ours.file, theirs.file).value : either.file;
  const { list, rows } = mergeLists(
    { base: base?.list ?? NO_TASKS, ours: ours?.list ?? NO_TASKS, theirs: theirs?.list ?? NO_TASKS },
    { stableIds: file.format.stableIds ?? false, isIncomplete },
  );
  const changed = rows.flatMap((row) => (row.isChanged ? ((row.theirs ?? row.ours) as WrittenTask) : []));

  // A task stays with the branch that changed it. The others go with the newest version of their file.
  const standsOnBranch = (row: MergedRow, earlier: MergedTask | undefined): boolean => {
    if (!theirs || !row.theirs) return false;
    if (row.isChanged || !earlier) return true;
    const by = earlier.changedOn ? undefined : request.changedBy(row.theirs.path ?? theirs.file.path);
    return by === "branch" || (by === "both" && (changed.length > 0 || isMoved));
  };
  const merge = { branches: [], tasks: new Map<WrittenTask, MergedTask>(), removed: [...(ours?.merge?.removed ?? [])] };
  const conflicts: Diagnostic[] = [];
  for (const row of rows) {
    const earlier = ours && row.ours && originIn(ours, row.ours, request);
    const isTheirs = standsOnBranch(row, earlier);
    const { line, path } = (isTheirs ? row.theirs : row.ours) as WrittenTask;
    const uid = row.theirs && request.uids.theirs.get(row.theirs);
    const task: MergedTask = {
      origin: (isTheirs ? theirs : earlier?.origin) as Source,
      uids: [...(earlier?.uids ?? []), ...(uid ? [{ branch, uid }] : [])],
      changedOn: row.isChanged && !(isTrunk && row.merged) ? branch : earlier?.changedOn,
    };
    if (row.merged) merge.tasks.set(Object.assign(row.merged, { line, path }), task);
    else if (earlier) merge.removed.push(task);
    if (row.conflicts.length) {
      const message = conflictMessage(row, branch, earlier?.changedOn ?? request.rival);
      conflicts.push({ code: "branch-conflict", file: path ?? file.path, line, message });
    }
  }
  return { source: { ...either, file, list, merge }, changed, conflicts };
}

function originIn(ours: Source, task: WrittenTask, { uids }: ListRequest): MergedTask {
  return ours.merge?.tasks.get(task) ?? { origin: ours, uids: [{ uid: uids.ours.get(task) as string }] };
}

function conflictMessage(
  { ours, theirs, merged, conflicts }: MergedRow,
  branch: string,
  rival: string | undefined,
): string {
  const { id, title } = (merged ?? theirs) as WrittenTask;
  const [task, other] = [id ?? `"${cut(title, 60)}"`, rival ? `on ${rival}` : "in the checkout"];
  if (!ours) return `${task} was changed on ${branch} and removed ${other}; it is left out`;
  if (!theirs) return `${task} was removed on ${branch} and changed ${other}; it stays listed`;
  const kept =
    conflicts.includes("status") && ours.status !== theirs.status
      ? "it counts as done"
      : `the version on ${branch} was read`;
  return `the ${conflicts.join(" and ")} of ${task} changed differently on ${branch} and ${other}; ${kept}`;
}
