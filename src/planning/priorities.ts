import type { ProjectWork, Task } from "../backlog/portfolio.js";
import { count, groupBy } from "../support/collections.js";
import type { Priority } from "../tasks/task-list.js";
import type { Dates } from "./momentum.js";
import { isOpenWork } from "./open-tree.js";

/** A list with this many open P1 tasks, and more than a third of them all, uses P1 only to sort itself. */
const TOO_MANY_URGENT = 10;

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

/** The priority that ranks a task against those of other features, if it has one. */
export function comparablePriorities(
  projects: readonly ProjectWork[],
  dates: Dates,
): (task: Task) => Priority | undefined {
  const selfSorting = new Set<string>();
  for (const [work, tasks] of groupBy(
    projects.flatMap(({ tasks }) => tasks.filter(isOpenWork)),
    dates.workOf,
  )) {
    const urgent = count(
      tasks,
      (task) => withoutParallel(task).priority_source === "line" && ownPriorityOf(task) === "P1",
    );
    if (urgent >= TOO_MANY_URGENT && urgent * 3 > tasks.length) selfSorting.add(work);
  }
  return (task) => {
    const own = ownPriorityOf(task);
    return own === "P1" && selfSorting.has(dates.workOf(task)) ? undefined : own;
  };
}
