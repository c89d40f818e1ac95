import { claimOrderOf } from "../backlog/uids.js";
import type { TaskFile } from "../formats/format.js";
import { lastingName } from "../formats/reader/position.js";
import { areAlike } from "../lists/likeness.js";
import { matchTasks } from "../lists/match-tasks.js";
import type { TaskList, WrittenTask } from "../lists/task-list.js";
import { groupBy } from "../support/collections.js";
import type { EventKind } from "./events.js";

export interface ListVersion {
  file: TaskFile;
  /** See `TreeLayout.groupOf`. */
  group: string;
  blob: string;
  list: TaskList;
}

/** One file may hold several lists. */
export function listKeyOf({ file }: ListVersion): string {
  return `${claimOrderOf(file.format, file.path)}\0${file.uidPath}`;
}

export interface Occurrence {
  version: ListVersion;
  task: WrittenTask;
}

/** One task across a commit. It lacks `before` when it was added, and `after` when it was removed. */
export interface TaskChange {
  before?: Occurrence;
  after?: Occurrence;
}

export function eventsOf({ before, after }: TaskChange): EventKind[] {
  if (!after) return ["removed"];
  const isDone = after.task.status === "done";
  if (!before) return isDone ? ["added", "done"] : ["added"];
  return before.task.status === after.task.status ? [] : [isDone ? "done" : "reopened"];
}

/** Follows each task from the old versions of the files that a commit changed to the new ones. */
export function taskChanges(before: ListVersion[], after: ListVersion[]): TaskChange[] {
  const continued: TaskChange[] = [];
  const added: Occurrence[] = [];
  const kept = new Map<ListVersion, Set<WrittenTask>>();
  const formerFiles = pairFiles(before, after);
  for (const version of after) {
    const former = formerFiles.get(version);
    const { stableIds } = version.file.format;
    const matches = former && matchTasks(former.list, version.list, stableIds);
    for (const [task, match] of stableIds ? [] : (matches ?? [])) if (isReplaced(task, match)) matches?.delete(task);
    if (former) kept.set(former, new Set(matches?.values()));
    for (const task of version.list.tasks) {
      const match = matches?.get(task);
      if (former && match) continued.push({ before: { version: former, task: match }, after: { version, task } });
      else added.push({ version, task });
    }
  }
  // What left one file and arrived unchanged in another has moved.
  const moveKeyOf = ({ task, version }: Occurrence): string =>
    `${task.status} ${task.title} ${version.file.format.stableIds ? task.id : ""}`;
  const left = before.flatMap((version) =>
    version.list.tasks.filter((task) => !kept.get(version)?.has(task)).map((task) => ({ version, task })),
  );
  const removed = groupBy(left.reverse(), moveKeyOf);
  const arrivals = added.map((occurrence) => ({
    before: removed.get(moveKeyOf(occurrence))?.pop(),
    after: occurrence,
  }));
  const departures = [...removed.values()]
    .flat()
    .reverse()
    .map((occurrence) => ({ before: occurrence }));
  return [...departures, ...continued, ...arrivals];
}

/** When a list is written anew, open work may get the number of a finished task that has nothing to do with it. */
function isReplaced(task: WrittenTask, former: WrittenTask): boolean {
  return former.status === "done" && task.status === "open" && !areAlike(task.title, former.title);
}

/** From each new version to the old one of the same file, also across a renamed or archived folder. */
function pairFiles(before: ListVersion[], after: ListVersion[]): Map<ListVersion, ListVersion> {
  const pairs = new Map<ListVersion, ListVersion>();
  const free = new Set(before);
  const pair = (version: ListVersion, former: ListVersion | undefined): void => {
    if (former && free.delete(former)) pairs.set(version, former);
  };
  const unpaired = (): ListVersion[] => after.filter((version) => !pairs.has(version));
  const keys: ((version: ListVersion) => string)[] = [
    listKeyOf,
    ({ file }) => lastingName(file.uidPath),
    ({ blob }) => blob,
    // "001-login" became "001-sign-in".
    ({ file }) => file.uidPath.replace(/(?<=(?:^|\/)\d{1,4}-)(?!\d)[^/]+/, ""),
  ];
  for (const keyOf of keys) {
    const candidates = groupBy(free, keyOf);
    for (const version of unpaired()) pair(version, candidates.get(keyOf(version))?.pop());
  }
  const listByTitle = new Map(
    [...free].flatMap((version) => version.list.tasks.map(({ title }) => [title, version] as const)),
  );
  for (const version of unpaired()) {
    for (const [former, shared] of groupBy(version.list.tasks, ({ title }) => listByTitle.get(title))) {
      if (
        !pairs.has(version) &&
        former &&
        shared.length * 2 > Math.min(version.list.tasks.length, former.list.tasks.length)
      )
        pair(version, former);
    }
  }
  return pairs;
}
