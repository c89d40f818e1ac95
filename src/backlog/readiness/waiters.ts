import { count, getOrCreate } from "../../support/collections.js";
import type { Blocker, Task } from "../work.js";

/** Bounds the work of counting for many tasks that all lead into one long chain. */
const STEPS_FOR_ALL_COUNTS = 10_000_000;

/** The blockers read backwards: who waits for a task. */
export class Waiters {
  private readonly next = new Map<Task | Blocker, (Task | Blocker)[]>();
  private readonly stepsPerCount: number;

  constructor(tasks: readonly Task[]) {
    const known = new Set<Blocker>();
    const link = (from: Task | Blocker, to: Task | Blocker): number => getOrCreate(this.next, from, () => []).push(to);
    for (const task of tasks) {
      for (const own of task.blockers) {
        link(own, task);
        for (let blocker: Blocker | undefined = own; blocker && !known.has(blocker); blocker = blocker.earlier) {
          known.add(blocker);
          for (const member of blocker.tasks) link(member, blocker);
          if (blocker.earlier) link(blocker.earlier, blocker);
        }
      }
    }
    const starts = count(tasks, (task) => task.item.ready && this.next.has(task));
    this.stepsPerCount = Math.max(STEPS_FOR_ALL_COUNTS / (starts || 1), 200);
  }

  /** The blockers that a task is in, or the tasks and later blockers that wait for a blocker. */
  of(node: Task | Blocker): readonly (Task | Blocker)[] {
    return this.next.get(node) ?? [];
  }

  directlyFor(task: Task): { task: Task; reason: Blocker["reason"] }[] {
    return ((this.next.get(task) as Blocker[] | undefined) ?? []).flatMap((blocker) =>
      (this.next.get(blocker) ?? []).flatMap((node) =>
        "item" in node ? [{ task: node, reason: blocker.reason }] : [],
      ),
    );
  }

  /** How many open tasks wait for it, directly or not. */
  countFor(task: Task, mostSteps = Infinity): number {
    const reached = new Set<Task | Blocker>([task]);
    let waiting = -1;
    for (const node of reached) {
      if ("item" in node) waiting++;
      if (reached.size < mostSteps) for (const following of this.next.get(node) ?? []) reached.add(following);
    }
    return waiting;
  }

  /** For ranking many tasks. It may count too few, so it is never shown. */
  roughCountFor(task: Task): number {
    return this.countFor(task, this.stepsPerCount);
  }
}

/** What a task waits for next: all open dependencies, its own and its parents', and the step just before it. */
export function awaitedBy({ blockers }: Task): Blocker[] {
  return blockers.flatMap((blocker) => {
    const chain = [blocker];
    for (let link = blocker.earlier; link?.reason === "dependency"; link = link.earlier) chain.push(link);
    return chain;
  });
}
