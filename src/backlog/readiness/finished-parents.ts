import type { TaskList, WrittenTask } from "../../lists/task-list.js";
import type { Task } from "../work.js";

const byList = new WeakMap<TaskList, Set<WrittenTask>>();

/** An open task that only needs its tick: some of its subtasks are done, and the rest are not required. */
export function isFinishedParent({ source: { list }, written }: Task): boolean {
  let finished = byList.get(list);
  if (!finished) {
    finished = finishedParentsIn(list.tasks);
    byList.set(list, finished);
  }
  return finished.size > 0 && finished.has(written);
}

function finishedParentsIn(tasks: readonly WrittenTask[]): Set<WrittenTask> {
  const finished = new Set<WrittenTask>();
  const withDone = new Set<number>();
  const withOpen = new Set<number>();
  // Backwards, so that subtasks are seen before their parent.
  for (let position = tasks.length - 1; position >= 0; position--) {
    const task = tasks[position] as WrittenTask;
    const { parent, status } = task;
    if (status === "open" && withDone.has(position) && !withOpen.has(position)) finished.add(task);
    if (parent === undefined || task.criterion) continue;
    const isDone = (status === "done" && !withOpen.has(position)) || finished.has(task);
    if (!isDone && !task.optional && task.state !== "deferred") withOpen.add(parent);
    // Where every step was cancelled, the task itself is still to do.
    else if (isDone && task.state !== "cancelled") withDone.add(parent);
  }
  return finished;
}
