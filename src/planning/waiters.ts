import type { Hold, Task } from "../backlog/portfolio.js";
import { obtain } from "../support/collections.js";

/** Bounds the work of counting for many tasks that all lead into one long chain. */
const STEPS_FOR_ALL_COUNTS = 10_000_000;

/** The holds read backwards: who waits for a task. */
export class Waiters {
  private readonly next = new Map<Task | Hold, (Task | Hold)[]>();
  private readonly stepsPerCount: number;

  constructor(tasks: readonly Task[]) {
    const known = new Set<Hold>();
    const link = (from: Task | Hold, to: Task | Hold): number => obtain(this.next, from, () => []).push(to);
    let ready = 1;
    for (const task of tasks) {
      if (task.item.ready) ready++;
      for (const own of task.holds) {
        link(own, task);
        for (let hold: Hold | undefined = own; hold && !known.has(hold); hold = hold.earlier) {
          known.add(hold);
          for (const member of hold.tasks) link(member, hold);
          if (hold.earlier) link(hold.earlier, hold);
        }
      }
    }
    this.stepsPerCount = Math.max(STEPS_FOR_ALL_COUNTS / ready, 200);
  }

  directlyFor(task: Task): { task: Task; reason: Hold["reason"] }[] {
    return ((this.next.get(task) as Hold[] | undefined) ?? []).flatMap((hold) =>
      (this.next.get(hold) ?? []).flatMap((node) => ("item" in node ? [{ task: node, reason: hold.reason }] : [])),
    );
  }

  /** How many open tasks wait for it, directly or not. */
  countFor(task: Task): number {
    const reached = new Set<Task | Hold>([task]);
    let waiting = -1;
    for (const node of reached) {
      if ("item" in node) waiting++;
      if (reached.size < this.stepsPerCount) for (const following of this.next.get(node) ?? []) reached.add(following);
    }
    return waiting;
  }
}

/** What a task waits for next: all open dependencies, its own and its parents', and the step just before it. */
export function awaitedBy({ holds }: Task): Hold[] {
  return holds.flatMap((hold) => {
    const chain = [hold];
    for (let link = hold.earlier; link?.reason === "dependency"; link = link.earlier) chain.push(link);
    return chain;
  });
}
