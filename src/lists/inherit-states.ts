import type { State, WrittenTask } from "./task-list.js";

/** A later one overrules an earlier one. */
const INHERITED: readonly (State | undefined)[] = ["blocked", "deferred", "cancelled"];

/**
 * Gives the open tasks below a blocked, deferred or cancelled task that state too. With `keepsSubtasksOpen`, a cancelled
 * task passes nothing on. Parents must come before their subtasks.
 */
export function inheritStates(tasks: readonly WrittenTask[], { keepsSubtasksOpen = false } = {}): void {
  if (!tasks.some(({ state }) => state !== undefined && state !== "in_progress")) return;
  const ranks: number[] = [];
  for (const task of tasks) {
    const own = keepsSubtasksOpen && task.state === "cancelled" ? -1 : INHERITED.indexOf(task.state);
    const above = task.parent === undefined ? -1 : (ranks[task.parent] ?? -1);
    ranks.push(Math.max(own, above));
    if (above <= own || task.status === "done") continue;
    task.state = INHERITED[above];
    if (task.state === "cancelled") task.status = "done";
  }
}
