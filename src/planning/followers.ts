import type { Blocker, Task } from "../backlog/portfolio.js";
import type { Waiters } from "../backlog/readiness/waiters.js";

/** Works out which tasks could be started if some others were done. It changes no task. */
export class Followers {
  private readonly waiters: () => Waiters;
  private readonly planned = new Set<Task>();
  private readonly finished = new Set<Task | Blocker>();
  /** How many of its tasks and earlier blockers each blocker still lacks. */
  private readonly lacking = new Map<Task | Blocker, number>();

  constructor(waiters: () => Waiters) {
    this.waiters = waiters;
  }

  /** Takes a task as done, and returns the tasks that this frees. A skipped task frees none that name it. */
  after(task: Task, isSkipped = false): Task[] {
    if (this.planned.has(task)) return [];
    this.planned.add(task);
    // A parent that is under way is finished only with its subtasks.
    if (this.lacking.get(task) ?? task.blockers.length) return [];
    const freed: Task[] = [];
    const queue: (Task | Blocker)[] = [task];
    for (const node of queue) {
      if (this.finished.has(node)) continue;
      this.finished.add(node);
      for (const waiter of this.waiters().of(node)) {
        if (isSkipped && node === task && "reason" in waiter && waiter.reason === "dependency") continue;
        const needs = "item" in waiter ? waiter.blockers.length : waiter.tasks.length + (waiter.earlier ? 1 : 0);
        const left = (this.lacking.get(waiter) ?? needs) - 1;
        this.lacking.set(waiter, left);
        if (left !== 0) continue;
        if (!("item" in waiter) || this.planned.has(waiter) || hasSubtasks(waiter)) queue.push(waiter);
        else if (waiter.item.state !== "blocked") freed.push(waiter);
      }
    }
    return freed;
  }
}

/** Once they are done, it only needs its tick. */
function hasSubtasks({ blockers }: Task): boolean {
  return blockers.some(({ reason }) => reason === "subtask");
}
