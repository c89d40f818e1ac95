import type { WrittenTask } from "./task-list.js";

/** "2" from "2.1". A T-number has none, since "T023.5" is a task that was slipped in after T023. */
function numberAbove(id: string | null | undefined): string | undefined {
  return /^((?:[A-Z]\.)?\d.*)\./.exec(id ?? "")?.[1];
}

/** Many Kiro files put "2.1" at the margin under "2.", and some indent "2.2" under it. The numbers say what is meant. */
export function nestByNumber(tasks: WrittenTask[]): void {
  if (!tasks.some(({ id }) => id?.includes("."))) return;
  const latest = new Map<string | null | undefined, number>();
  for (const [position, task] of tasks.entries()) {
    const above = numberAbove(task.id);
    const parent = latest.get(above);
    const isLoose = task.parent === undefined || numberAbove(tasks[task.parent]?.id) === above;
    if (parent !== undefined && isLoose && tasks[parent]?.section === task.section) task.parent = parent;
    latest.set(task.id, position);
  }
}
