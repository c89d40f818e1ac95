import { groupBy } from "../../support/collections.js";
import type { Blocker, Task } from "../work.js";
import { findCycles } from "./cycles.js";

/** `task` depends on `dependency`, which waits for it, so neither will ever be ready. */
export interface Deadlock {
  task: Task;
  dependency: Task;
}

type Node = Task | Blocker;

/** The dependencies that close a loop together with order or nesting. A loop of dependencies alone is reported by the scan. */
export function findDeadlocks(tasks: readonly Task[]): Deadlock[] {
  const dependents = tasks.filter(({ blockers }) => blockers.some(({ reason }) => reason === "dependency"));
  const loopOf = numberLoops(findCycles<Node>(dependents, waitsFor));
  if (loopOf.size === 0) return [];
  const writtenLoopOf = numberLoops(findCycles(dependents, ({ dependencies }) => dependencies));
  const seen = new Set<Blocker>();
  const links: Deadlock[] = [];
  const reported = new Set<number | undefined>();
  for (const task of dependents) {
    // Subtasks share their parent's blocker, and the parent comes first.
    let blocker = task.blockers.find(({ reason }) => reason === "dependency");
    for (; blocker && !seen.has(blocker); blocker = blocker.earlier) {
      seen.add(blocker);
      const loop = loopOf.get(blocker);
      for (const dependency of loop === undefined ? [] : blocker.tasks) {
        if (loopOf.get(dependency) !== loop) continue;
        if (writtenLoopOf.has(task) && writtenLoopOf.get(task) === writtenLoopOf.get(dependency)) reported.add(loop);
        else links.push({ task, dependency });
      }
    }
  }
  // A dependency on an earlier task of the same list agrees with the order, so it is seldom the one to change.
  return [...groupBy(links, ({ dependency }) => loopOf.get(dependency))].flatMap(([loop, inLoop]) => {
    const suspects = inLoop.filter((link) => link.task.source !== link.dependency.source || pointsForward(link));
    return suspects.length || reported.has(loop) ? suspects : inLoop.slice(0, 1);
  });
}

export function pointsForward({ task, dependency }: Deadlock): boolean {
  return task.item.file === dependency.item.file && task.item.line < dependency.item.line;
}

function waitsFor(node: Node): readonly Node[] {
  if ("item" in node) return node.blockers;
  return node.earlier ? [...node.tasks, node.earlier] : node.tasks;
}

/** The number of the loop that each member is in. */
function numberLoops<Member>(loops: Member[][]): Map<Member, number> {
  return new Map(loops.flatMap((members, index) => members.map((member) => [member, index] as const)));
}
