import type { Blocker, Task } from "../backlog/portfolio.js";
import { getOrCreate } from "../support/collections.js";

/** The open tasks of one file, nested as written. The open subtasks of a closed task take its place. */
export class OpenTree {
  readonly open: Task[];
  readonly roots: Task[] = [];
  private readonly children = new Map<Task, Task[]>();
  private readonly optional = new Set<Task>();

  constructor(tasks: readonly Task[]) {
    this.open = tasks.filter(({ item }) => item.status === "open");
    for (const task of this.open) {
      let parent = task.parent;
      while (parent?.item.status === "done") parent = parent.parent;
      (parent ? getOrCreate(this.children, parent, () => []) : this.roots).push(task);
      if (task.item.optional || (parent && this.optional.has(parent))) this.optional.add(task);
    }
  }

  childrenOf(task: Task): Task[] | undefined {
    return this.children.get(task);
  }

  /** Whether others wait for it: neither it nor a task above it is optional. */
  isRequired(task: Task): boolean {
    return !this.optional.has(task);
  }
}

export function addBlocker(task: Task, blocker: Blocker | undefined): void {
  if (blocker) task.blockers = [...task.blockers, blocker];
}

/** A blocker made of `tasks` and of all that is in `earlier`, or undefined when that is nothing. */
export function extend(earlier: Blocker | undefined, reason: Blocker["reason"], tasks: Task[]): Blocker | undefined {
  return tasks.length ? { reason, tasks, earlier } : earlier;
}

export function isUnderWay({ item }: Task): boolean {
  return item.state === "in_progress";
}
