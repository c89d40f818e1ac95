import { lastingName } from "../formats/reader/position.js";
import type { MainlineCommit } from "../git/commit-log.js";
import type { Commit } from "../git/commits.js";
import type { Changes, CommittedProject, Reading } from "./committed-project.js";
import { eventsOf, type ListVersion, type Occurrence, type TaskChange, taskChanges } from "./compare-versions.js";
import type { EventKind } from "./events.js";

/** The two sides of a commit, and each task followed from one to the other. */
export interface Comparison {
  before: Reading;
  after: Reading;
  /** Leaves out lists that are the same on both sides. */
  tasks: TaskChange[];
  /** The lists that `tasks` are from. */
  changed: { before: ListVersion[]; after: ListVersion[] };
  hasGaps: boolean;
}

export interface CommitEvent {
  kind: EventKind;
  /** The commit that made it, which for a merge is one of the merged commits. */
  commit: Commit;
}

export async function compare(project: CommittedProject, changes: Changes): Promise<Comparison> {
  const { before, after } = await project.read(changes);
  const gaps = new Set([...before.gaps, ...after.gaps]);
  // An unchanged file gives the very same list object, from the cache.
  const notIn = (opposite: Reading): ((version: ListVersion) => boolean) => {
    const lists = new Set(opposite.lists.map(({ list }) => list));
    return ({ list, group }) => !lists.has(list) || gaps.has(group);
  };
  const changed = { before: before.lists.filter(notIn(after)), after: after.lists.filter(notIn(before)) };
  const readable = changed.before.filter(({ group }) => !gaps.has(group));
  return { before, after, changed, tasks: taskChanges(readable, changed.after), hasGaps: gaps.size > 0 };
}

/** The events of each changed task of a mainline commit. A task with none is left out. */
export async function eventsIn(
  { tasks, hasGaps }: Comparison,
  { commit, merged }: MainlineCommit,
  project: CommittedProject,
  shallow: ReadonlySet<string>,
): Promise<Map<TaskChange, CommitEvent[]>> {
  const events = new Map<TaskChange, CommitEvent[]>();
  // What a shallow clone's oldest commit holds was there before, and no one knows since when.
  if (shallow.has(commit.hash)) return events;
  let commitByEvent: Map<string, Commit> | undefined;
  for (const change of tasks) {
    const kinds = eventsOf(change);
    // Where a file's other side is missing, what looks added or removed may only have moved.
    if (kinds.length === 0 || (hasGaps && !(change.before && change.after))) continue;
    commitByEvent ??= await commitsByEvent(merged, project, shallow);
    const findMergedCommit = (kind: EventKind): Commit | undefined =>
      commitByEvent?.size
        ? eventKeys(kind, change)
            .map((key) => commitByEvent?.get(key))
            .find(Boolean)
        : undefined;
    events.set(
      change,
      kinds.map((kind) => ({ kind, commit: findMergedCommit(kind) ?? commit })),
    );
  }
  return events;
}

/** For each event in the merged commits, the last of them that made it. */
async function commitsByEvent(
  merged: readonly Commit[],
  project: CommittedProject,
  shallow: ReadonlySet<string>,
): Promise<Map<string, Commit>> {
  const commitByEvent = new Map<string, Commit>();
  for (const commit of merged.filter(({ hash, parents }) => parents.length < 2 && !shallow.has(hash))) {
    const { tasks, hasGaps } = await compare(project, project.changesOf(commit.hash));
    for (const change of hasGaps ? [] : tasks) {
      for (const key of eventsOf(change).flatMap((kind) => eventKeys(kind, change))) {
        if (commit.authoredAt > (commitByEvent.get(key)?.authoredAt ?? -1)) commitByEvent.set(key, commit);
      }
    }
  }
  return commitByEvent;
}

/** Ways to recognise an event on a branch that may since have reworded the task or renamed its folder. */
function eventKeys(kind: EventKind, { before, after }: TaskChange): string[] {
  const { task, version } = (after ?? before) as Occurrence;
  const feature = lastingName(task.feature ?? version.file.uidPath);
  return [
    `${kind}\0${feature}\0${task.title}`,
    ...(task.id ? [`${kind}\0${feature}\0\0${task.id}`] : []),
    `${kind}\0${task.title}`,
  ];
}
