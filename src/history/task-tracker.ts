import { UniqueNames, wantedUidsOf } from "../backlog/uids.js";
import type { WrittenTask } from "../lists/task-list.js";
import { getOrCreate } from "../support/collections.js";
import { byCodePoint } from "../support/text.js";
import { timestamp } from "../support/time.js";
import type { CommitEvent, Comparison } from "./commit-events.js";
import { type ListVersion, listKeyOf, type TaskChange } from "./compare-versions.js";
import type { EventKind, TaskEvent } from "./events.js";

/** One task through all its rewordings and moves, as it was last seen. */
interface TrackedTask {
  uid: string;
  title: string;
  feature?: string;
  archived?: true;
  criterion?: true;
  /** Its own file, in a tracker with one for each task. */
  path?: string;
  /** Positions in the order of all changes. */
  addedStep: number;
  removedStep?: number;
}

/** Plain data, so that a later run can go on from it. Numbers point into `tasks` and `commits`. */
export interface TrackerState {
  tasks: TrackedTask[];
  /** The tasks of each list that exists, in the order in which they claim their uids. */
  lists: [key: string, tasks: number[]][];
  commits: [hash: string, authoredAt: number, author: string][];
  events: [task: number, kind: EventKind, commit: number, cancelled?: 1][];
  step: number;
}

/** A version of a tracker with a file for each task holds only the tasks that its commit can have affected. */
function mayBePartial({ file }: ListVersion): boolean {
  return file.format.linksOf !== undefined;
}

/** Follows tasks from commit to commit, so that each event can be given the uid that its task ends up with. */
export class TaskTracker {
  private readonly project: string;
  private readonly state: Omit<TrackerState, "lists">;
  private readonly lists: Map<string, number[]>;
  /** The lists whose tasks have not been described since they last changed. */
  private readonly pending = new Map<string, ListVersion>();
  private readonly commitPositions = new Map<string, number>();

  constructor(project: string, saved?: TrackerState) {
    this.project = project;
    this.state = saved ?? { tasks: [], commits: [], events: [], step: 0 };
    this.lists = new Map(saved?.lists);
  }

  apply({ before, after, changed, tasks }: Comparison, events: ReadonlyMap<TaskChange, CommitEvent[]>): void {
    const former = new Map<WrittenTask, number | undefined>();
    const listsWithRemovals = new Set(tasks.filter((change) => !change.after).map((change) => change.before?.version));
    const gaps = new Set([...before.gaps, ...after.gaps]);
    for (const version of changed.before) {
      const numbers = this.takeOut(version);
      if (listsWithRemovals.has(version) || gaps.has(version.group)) this.describeRemoved(version, numbers);
      for (const [position, task] of version.list.tasks.entries()) former.set(task, numbers[position]);
    }
    const present = new Map<WrittenTask, number>();
    for (const change of tasks) {
      const { before, after } = change;
      const now = ++this.state.step;
      const number =
        (before && former.get(before.task)) ?? this.state.tasks.push({ uid: "", title: "", addedStep: now }) - 1;
      if (after) present.set(after.task, number);
      else (this.state.tasks[number] as TrackedTask).removedStep = now;
      for (const event of events.get(change) ?? []) this.record(number, event, after?.task.state === "cancelled");
    }
    for (const version of changed.after)
      this.putIn(
        version,
        version.list.tasks.map((task) => present.get(task) as number),
      );
  }

  /** It shares its objects with the tracker, so store it before the next commit is applied. */
  save(): TrackerState {
    for (const [key, version] of this.pending) this.describe(version, this.lists.get(key) ?? [], (uid) => uid);
    this.pending.clear();
    return { ...this.state, lists: [...this.lists] };
  }

  /** Oldest first. A task's events keep their order also where the commits' dates do not. */
  events(): TaskEvent[] {
    const { tasks, commits, events } = this.save();
    const uids = this.finalUids();
    const latest = new Map<string, number>();
    const dated = events.flatMap(([number, kind, position, cancelled]) => {
      const { title, feature, archived, criterion } = tasks[number] as TrackedTask;
      if (criterion) return [];
      const [commit, authoredAt, author] = commits[position] as TrackerState["commits"][number];
      const uid = uids[number] as string;
      const time = Math.max(authoredAt || 0, latest.get(uid) ?? 0);
      latest.set(uid, time);
      const event: TaskEvent = {
        uid,
        event: kind,
        title,
        at: timestamp(time),
        commit,
        author,
        project: this.project,
        feature,
        cancelled: cancelled && true,
        archived,
      };
      return { time, event };
    });
    return dated.sort((a, b) => a.time - b.time).map(({ event }) => event);
  }

  /** Takes a version's tasks out of their list. Returns their numbers, in the version's order. */
  private takeOut(version: ListVersion): number[] {
    const key = listKeyOf(version);
    const numbers = this.lists.get(key) ?? [];
    this.lists.delete(key);
    this.pending.delete(key);
    if (!mayBePartial(version)) return numbers;
    const positions = new Map(version.list.tasks.map(({ path }, position) => [path, position]));
    const taken: number[] = [];
    const others: number[] = [];
    for (const number of numbers) {
      const position = positions.get(this.state.tasks[number]?.path);
      if (position === undefined) others.push(number);
      else taken[position] = number;
    }
    if (others.length) this.lists.set(key, others);
    return taken;
  }

  private putIn(version: ListVersion, numbers: number[]): void {
    const key = listKeyOf(version);
    if (mayBePartial(version)) {
      // Tasks with one ID are always read together, so they keep their order.
      this.lists.set(key, (this.lists.get(key) ?? []).concat(numbers));
      this.describe(version, numbers, (uid) => uid);
    } else {
      this.lists.set(key, numbers);
      this.pending.set(key, version);
    }
  }

  private record(task: number, { kind, commit }: CommitEvent, isCancelled: boolean): void {
    const { commits, events } = this.state;
    const add = (): number => commits.push([commit.hash, commit.authoredAt, commit.author]) - 1;
    const position = getOrCreate(this.commitPositions, commit.hash, add);
    events.push(isCancelled && kind === "done" ? [task, kind, position, 1] : [task, kind, position]);
  }

  /** A task that is gone keeps the uid that it had in its own list. Those that stay are described again later. */
  private describeRemoved(version: ListVersion, numbers: number[]): void {
    const names = new UniqueNames();
    this.describe(version, numbers, (uid) => names.claim(uid));
  }

  private describe(version: ListVersion, numbers: number[], toUid: (wanted: string) => string): void {
    const { file, list } = version;
    const uids = wantedUidsOf(this.project, file, list);
    for (const [position, { title, feature, archived, criterion, path }] of list.tasks.entries()) {
      Object.assign(this.state.tasks[numbers[position] ?? -1] ?? {}, {
        uid: toUid(uids[position] as string),
        title,
        feature: feature ?? file.feature,
        archived: file.archived || archived,
        criterion,
        path: mayBePartial(version) ? path : undefined,
      });
    }
  }

  private finalUids(): string[] {
    const { tasks } = this.state;
    const uids = tasks.map(({ uid }) => uid);
    const names = new UniqueNames();
    for (const [, numbers] of [...this.lists].sort(([a], [b]) => byCodePoint(a, b)))
      for (const number of numbers) uids[number] = names.claim(uids[number] as string);

    // After renumbering, a removed task's uid may be another's. It may keep it only if that one came later.
    const takenSince = new Map<string, number>();
    const removed = new UniqueNames();
    const removalStep = (number: number): number => tasks[number]?.removedStep ?? Number.MAX_SAFE_INTEGER;
    for (const number of [...tasks.keys()].sort((a, b) => removalStep(b) - removalStep(a))) {
      const { addedStep, removedStep = -1 } = tasks[number] as TrackedTask;
      const own = uids[number] as string;
      uids[number] = removedStep > (takenSince.get(own) ?? Infinity) ? removed.claim(`${own}~removed`) : own;
      takenSince.set(uids[number], addedStep);
    }
    return uids;
  }
}
