import { statSync } from "node:fs";
import { join } from "node:path";
import type { FeatureWork, Task } from "../backlog/work.js";
import type { FeatureFolder, TaskFile } from "../formats/format.js";
import { pathsOf } from "../formats/reader/units.js";
import type { GitNote } from "../git/project-repositories.js";
import type { WrittenTask } from "../lists/task-list.js";
import { attempt } from "../support/errors.js";
import { type Clock, DAY_MS, timestamp } from "../support/time.js";
import type { Project } from "../workspace/discovery/project.js";

/**
 * "ticked" is for a task that was open before. One that arrives ticked is "added".
 * "unknown" is for the oldest commit of a shallow clone, which seems to add everything.
 */
export type ChangeKind = "ticked" | "added" | "edited" | "unknown";

export interface LastChange {
  kind: ChangeKind;
  /** In milliseconds. */
  at: number;
}

/** The time of a change that is not committed, which is later than every commit. */
export const UNCOMMITTED = Number.MAX_SAFE_INTEGER;

/** What git says about the last changes to one project's work. */
export interface LastChanges {
  /** By `workIdOf`, and for the tasks of a tracker by `taskIdOf`. */
  changes: Record<string, LastChange>;
  /** When a task was last finished. It is 0 where none was, or where no one asked. */
  lastDoneAt: number;
  /** The repository has no commit yet, so all its work is new. */
  isNew: boolean;
  notes: GitNote[];
}

export function noChanges(): LastChanges {
  return { changes: {}, lastDoneAt: 0, isNew: false, notes: [] };
}

/** What to find out beside the last change to each unfinished feature. Each takes more reading. */
export type ActivityExtra = "last-done" | "finished-features";

/** Its rule of idleness serves every command. */
export class Activity {
  readonly notes: GitNote[];
  readonly clock: Clock;
  private readonly found: LastChanges;
  private readonly idleDays: number;

  constructor(found: LastChanges, idleDays: number, clock: Clock) {
    this.found = found;
    this.notes = found.notes;
    this.idleDays = idleDays;
    this.clock = clock;
  }

  /** When a task was last finished. */
  get lastProgress(): string | undefined {
    return this.found.lastDoneAt ? timestamp(this.found.lastDoneAt) : undefined;
  }

  /** Of unfinished work that git knows. */
  lastChangeOf(work: Task | FeatureWork): LastChange | undefined {
    return this.found.isNew ? { kind: "added", at: UNCOMMITTED } : this.found.changes[workIdOf(work)];
  }

  /** Of one task in a tracker, by git where it has looked far enough back, and else by the task's own record. */
  ownChangeOf(task: Task): LastChange | undefined {
    const [found, { changedAt }] = [this.found.changes[taskIdOf(task)], task.written];
    if (!changedAt || (found && found.kind !== "unknown")) return found;
    return { kind: "edited", at: Math.min(changedAt, this.clock.now) };
  }

  /** For unfinished work in which nothing has changed for `prioritization.idle_days`. */
  idleSince(work: Task | FeatureWork): string | undefined {
    const at = isUnfinished(work) && this.idleDays > 0 ? this.lastChangeOf(work)?.at : undefined;
    return at !== undefined && this.clock.hasPassed(at + this.idleDays * DAY_MS) ? timestamp(at) : undefined;
  }

  /** Whether `prioritization.idle_days` have passed since a task was last finished. */
  isIdleSinceLastDone(): boolean {
    const { lastDoneAt } = this.found;
    return lastDoneAt > 0 && this.idleDays > 0 && this.clock.hasPassed(lastDoneAt + this.idleDays * DAY_MS);
  }

  /** The day and time of the last change. One that is not committed is dated by its files, so that two runs agree. */
  changedAt(work: Task | FeatureWork, project: Project): string | undefined {
    const at = this.lastChangeOf(work)?.at;
    if (at !== UNCOMMITTED) return at === undefined ? undefined : timestamp(at);
    if ("item" in work ? work.item.branch : work.feature.branch) return timestamp(this.clock.now);
    const savedAt = (path: string): number => attempt(() => statSync(join(project.dir, path)).mtimeMs) ?? 0;
    const paths = pathsOf("item" in work ? work.source.unit : work.unit);
    return timestamp(paths.reduce((latest, path) => Math.max(latest, savedAt(path)), 0));
  }
}

/** Equal for all that is live or idle together: a feature and its tasks, or all of a tracker. */
export function workIdOf(work: Task | FeatureWork): string {
  return "item" in work
    ? `${work.item.project}\0${work.source.unit.place}\0${subjectKeyOf(work.source.file, work.written)}`
    : `${work.feature.project}\0${work.unit.place}\0${featureKeyOf(work.folder)}`;
}

export const TASK_KEY = "task ";

export function taskKeyOf(file: TaskFile, task: WrittenTask): string {
  return `${TASK_KEY}${task.feature ?? file.feature ?? ""}/${task.id}`;
}

export function taskIdOf({ item, source, written }: Task): string {
  return `${item.project}\0${source.unit.place}\0${taskKeyOf(source.file, written)}`;
}

/** The topmost task above it, or itself. */
export function topmostOf(task: Task): Task {
  return task.parent ? topmostOf(task.parent) : task;
}

export function isUnfinished(work: Task | FeatureWork): boolean {
  if ("item" in work) return work.item.status === "open" && !work.item.archived && !work.item.criterion;
  return work.feature.stage !== "implemented" && work.feature.stage !== "archived";
}

export function subjectKeyOf(file: TaskFile, task: Pick<WrittenTask, "feature">): string {
  const feature = task.feature ?? file.feature;
  return file.format.liveAsWhole ? "" : feature === undefined ? `file ${file.path}` : `feature ${feature}`;
}

export function featureKeyOf({ format, name }: FeatureFolder): string {
  return format.liveAsWhole ? "" : `feature ${name}`;
}
