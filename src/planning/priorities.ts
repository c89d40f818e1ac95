import type { Task } from "../backlog/portfolio.js";
import type { Priority } from "../lists/task-list.js";
import { groupBy } from "../support/collections.js";
import type { Dates } from "./momentum.js";

export function withoutParallel({ written }: Task): Pick<Task["written"], "priority" | "priority_source"> {
  return written.priority_source === "parallel" ? (written.withoutParallel ?? { priority: "P2" }) : written;
}

/** What the author wrote on the task or on one above it. */
export function ownPriorityOf(task: Task): Priority | undefined {
  for (let above: Task | undefined = task; above; above = above.parent) {
    const { priority, priority_source } = withoutParallel(above);
    if (priority_source === "line") return priority;
  }
  return undefined;
}

/** Without git, the backlog's `priority` ranks. But `[P]` lifts no task over an earlier one of its feature. */
export function fieldPriorities(candidates: readonly Task[], dates: Dates, order: string[]): (task: Task) => Priority {
  const heldBack = new Set<Task>();
  for (const tasks of groupBy(candidates, dates.workOf).values()) {
    let lowest = 0;
    for (const task of tasks) {
      if (task.item.priority_source === "parallel" && lowest > order.indexOf("P1")) heldBack.add(task);
      else lowest = Math.max(lowest, order.indexOf(task.item.priority));
    }
  }
  return (task) => (heldBack.has(task) ? withoutParallel(task) : task.item).priority;
}
