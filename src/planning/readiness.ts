import type { Blocker, Task } from "../backlog/portfolio.js";
import { addBlocker, extend, OpenTree } from "./open-tree.js";
import { blockByOrder } from "./order.js";

/** Works out what each open task of one file waits for, and marks as ready those that wait for nothing. */
export function markReady(tasks: readonly Task[]): void {
  if (tasks[0]?.item.archived || !tasks.some(({ item }) => item.status === "open")) return;
  const tree = new OpenTree(tasks);
  blockByDependencies(tasks);
  for (const task of tree.open) {
    const subtasks = tree.childrenOf(task)?.filter(({ item }) => !item.optional);
    if (subtasks) addBlocker(task, extend(undefined, "subtask", subtasks));
  }
  blockByOrder(tasks, tree);
  for (const { item, blockers } of tree.open) if (blockers.length === 0 && item.state !== "blocked") item.ready = true;
}

function blockByDependencies(tasks: readonly Task[]): void {
  const inherited = new Map<Task | undefined, Blocker>();
  for (const task of tasks) {
    let blocker = inherited.size ? inherited.get(task.parent) : undefined;
    if (task.dependencies.length) {
      // Between a task and its own subtasks the nesting decides; a written dependency there could never be met.
      const open = task.dependencies.filter(
        (other) => other.item.status === "open" && !isAbove(task, other) && !isAbove(other, task),
      );
      blocker = extend(blocker, "dependency", open);
    }
    if (!blocker) continue;
    inherited.set(task, blocker);
    if (task.item.status === "open") addBlocker(task, blocker);
  }
}

function isAbove(ancestor: Task, { parent }: Task): boolean {
  return parent !== undefined && (parent === ancestor || isAbove(ancestor, parent));
}
