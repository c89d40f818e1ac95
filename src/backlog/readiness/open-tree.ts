import type { TaskList } from "../../lists/task-list.js";
import { getOrCreate } from "../../support/collections.js";
import type { Blocker, Task } from "../work.js";
import { isFinishedParent } from "./finished-parents.js";

/** The open work of one file, nested as written. The open subtasks of a closed task take its place. */
export class OpenTree {
  readonly open: Task[] = [];
  readonly roots: Task[] = [];
  private readonly children = new Map<Task, Task[]>();
  private readonly optional = new Set<Task>();

  constructor(tasks: readonly Task[]) {
    /** For each task that is not in the tree, the nearest one above it that is. */
    const standIns = new Map<Task, Task | undefined>();
    for (const task of tasks) {
      const parent = task.parent && (isOpenWork(task.parent) ? task.parent : standIns.get(task.parent));
      if (!isOpenWork(task)) {
        if (parent) standIns.set(task, parent);
        continue;
      }
      this.open.push(task);
      (parent ? getOrCreate(this.children, parent, () => []) : this.roots).push(task);
      if (task.item.optional || (parent && this.optional.has(parent))) this.optional.add(task);
    }
  }

  childrenOf(task: Task): Task[] | undefined {
    return this.children.get(task);
  }

  /** Whether others wait for it: it has work left, and neither it nor a task above it is optional. */
  isRequired(task: Task): boolean {
    return !this.optional.has(task) && !isFinishedParent(task);
  }
}

/** Open, and neither a criterion nor deferred. */
export function isOpenWork({ item }: Task): boolean {
  return item.status === "open" && !item.criterion && item.state !== "deferred";
}

/** Whether its parent and the siblings after it wait for it. */
export function holdsUpSiblings(task: Task): boolean {
  return !task.item.optional && !isFinishedParent(task);
}

export function addBlocker(task: Task, blocker: Blocker | undefined): void {
  if (blocker) task.blockers = [...task.blockers, blocker];
}

/** A blocker made of `tasks` and of all that is in `earlier`, or undefined when that is nothing. */
export function blockerOf(tasks: Task[], reason: Blocker["reason"], earlier?: Blocker): Blocker | undefined {
  return tasks.length ? { reason, tasks, earlier } : earlier;
}

export function isUnderWay({ item }: Task): boolean {
  return item.state === "in_progress";
}

/** Whether a task could be worked on now: it is ready, or under way. */
export function isCandidate(task: Task): boolean {
  return Boolean(task.item.ready || (isUnderWay(task) && !isHeld(task))) && isOpenWork(task) && !task.item.archived;
}

/** It cannot be started, whichever other tasks get done. */
export function isHeld(task: Task): boolean {
  return task.item.state === "blocked" || heldBy(task) !== undefined;
}

const listsWithHolds = new WeakMap<TaskList, boolean>();

/** The gate or doubt that holds a task, or an open one above it. */
export function heldBy(task: Task): string | undefined {
  // Only trackers have any, and their depth is bounded.
  const { list } = task.source;
  if (!getOrCreate(listsWithHolds, list, () => list.tasks.some((written) => written.heldBy))) return undefined;
  return task.written.heldBy ?? (task.parent?.item.status === "open" ? heldBy(task.parent) : undefined);
}
