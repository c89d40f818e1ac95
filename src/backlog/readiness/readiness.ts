import { once } from "../../support/async.js";
import type { Blocker, Task } from "../work.js";
import { isFinishedParent } from "./finished-parents.js";
import { addBlocker, blockerOf, holdsUpSiblings, isHeld, isOpenWork, OpenTree } from "./open-tree.js";
import { blockByOrder } from "./order.js";

/** Works out what each open task of one file waits for, and marks as ready those that wait for nothing. */
export function markReady(tasks: readonly Task[]): void {
  if (tasks[0]?.item.archived || !tasks.some(isOpenWork)) return;
  const tree = new OpenTree(tasks);
  blockByDependencies(tasks);
  for (const task of tree.open) {
    const subtasks = tree.childrenOf(task)?.filter(holdsUpSiblings);
    if (subtasks) addBlocker(task, blockerOf(subtasks, "subtask"));
  }
  blockByOrder(tasks, tree);
  for (const task of tree.open) if (task.blockers.length === 0 && !isHeld(task)) task.item.ready = true;
}

function blockByDependencies(tasks: readonly Task[]): void {
  const inherited = new Map<Task | undefined, Blocker>();
  const spans = once(() => spansOf(tasks));
  // Between a task and its own subtasks the nesting decides; a written dependency there could never be met.
  const areNested = (a: Task, b: Task): boolean =>
    a !== b && (a.parent ?? b.parent) !== undefined && overlap(spans().get(a), spans().get(b));
  for (const task of tasks) {
    let blocker = inherited.size ? inherited.get(task.parent) : undefined;
    if (task.dependencies.length) {
      const open = task.dependencies.filter((other) => holdsUpDependents(other) && !areNested(task, other));
      blocker = blockerOf(open, "dependency", blocker);
    }
    if (!blocker) continue;
    inherited.set(task, blocker);
    if (isOpenWork(task)) addBlocker(task, blocker);
  }
}

/** In a tracker, a task's own record says when it is done. In a list, a parent's tick is often just forgotten. */
function holdsUpDependents(task: Task): boolean {
  const { item, source } = task;
  return source.file.format.stableIds
    ? item.status === "open" && !item.archived
    : isOpenWork(task) && !isFinishedParent(task);
}

/** A range of numbers that holds the ranges of a task's subtasks, and no others. */
interface Span {
  start: number;
  size: number;
}

/** Comparing two spans takes one step, where a walk up from a deeply nested task takes thousands. */
function spansOf(tasks: readonly Task[]): Map<Task | undefined, Span> {
  const spans = new Map([undefined, ...tasks].map((task) => [task, { start: 0, size: 1, used: 1 }]));
  for (const task of tasks.toReversed()) {
    const parent = spans.get(task.parent);
    if (parent) parent.size += spans.get(task)?.size ?? 0;
  }
  for (const task of tasks) {
    const [own, parent] = [spans.get(task), spans.get(task.parent) ?? spans.get(undefined)];
    if (!own || !parent) continue;
    own.start = parent.start + parent.used;
    parent.used += own.size;
  }
  return spans;
}

function overlap(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && b !== undefined && a.start < b.start + b.size && b.start < a.start + a.size;
}
