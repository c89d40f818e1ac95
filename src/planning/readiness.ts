import type { Hold, Task } from "../backlog/portfolio.js";
import { addHold, extend, OpenTree } from "./open-tree.js";
import { holdByOrder } from "./order.js";

/** Works out what each open task of one file waits for, and marks as ready those that wait for nothing. */
export function markReady(tasks: readonly Task[]): void {
  if (tasks[0]?.item.archived || !tasks.some(({ item }) => item.status === "open")) return;
  const tree = new OpenTree(tasks);
  holdByDependencies(tasks);
  for (const task of tree.open) {
    const subtasks = tree.childrenOf(task)?.filter(({ item }) => !item.optional);
    if (subtasks) addHold(task, extend(undefined, "subtask", subtasks));
  }
  holdByOrder(tasks, tree);
  for (const { item, holds } of tree.open) if (holds.length === 0 && item.state !== "blocked") item.ready = true;
}

function holdByDependencies(tasks: readonly Task[]): void {
  const inherited = new Map<Task | undefined, Hold>();
  for (const task of tasks) {
    let hold = inherited.size ? inherited.get(task.parent) : undefined;
    if (task.dependencies.length) {
      // Between a task and its own subtasks the nesting decides; a written dependency there could never be met.
      const open = task.dependencies.filter(
        (other) => other.item.status === "open" && !isAbove(task, other) && !isAbove(other, task),
      );
      hold = extend(hold, "dependency", open);
    }
    if (!hold) continue;
    inherited.set(task, hold);
    if (task.item.status === "open") addHold(task, hold);
  }
}

function isAbove(ancestor: Task, { parent }: Task): boolean {
  return parent !== undefined && (parent === ancestor || isAbove(ancestor, parent));
}
