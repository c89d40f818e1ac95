import type { Task } from "../backlog/portfolio.js";
import { phaseOf } from "../backlog/readiness/order.js";
import type { TaskList } from "../lists/task-list.js";

const lastTickedPhases = new WeakMap<TaskList, number>();

/** Its author has gone on to tick tasks of a later phase. */
export function wasSkipped(task: Task): boolean {
  const { list } = task.source;
  if (!lastTickedPhases.has(list)) {
    const last = list.tasks.findLast(({ status, state, criterion }) => status === "done" && !state && !criterion);
    lastTickedPhases.set(list, list.sections[last?.section ?? -1]?.phase?.line ?? 0);
  }
  return (phaseOf(task)?.line ?? Infinity) < (lastTickedPhases.get(list) as number);
}
