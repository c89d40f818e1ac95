import type { Task } from "../backlog/portfolio.js";

/** `open` is the sum of `ready`, `blocked` and `waiting`. */
export interface Counts {
  open: number;
  done: number;
  ready: number;
  /** Marked as blocked in their file. */
  blocked: number;
  /** Deferred, or behind a dependency, a subtask or their format's order. */
  waiting: number;
}

export function countsOf(tasks: readonly Task[], withArchived = false): Counts {
  const counts = { open: 0, done: 0, ready: 0, blocked: 0, waiting: 0 };
  for (const { item } of tasks) {
    if (item.criterion || (item.archived && !withArchived)) continue;
    counts[item.status]++;
    if (item.status === "open") counts[item.ready ? "ready" : item.state === "blocked" ? "blocked" : "waiting"]++;
  }
  return counts;
}
