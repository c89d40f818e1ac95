import type { Task } from "../backlog/portfolio.js";

interface Visit {
  task: Task;
  order: number;
  lowest: number;
  next: number;
  onPath: boolean;
}

/** The groups of tasks that depend on one another. Tarjan's algorithm, without recursion, for chains of any length. */
export function findCycles(tasks: readonly Task[]): Task[][] {
  const visits = new Map<Task, Visit>();
  const path: Visit[] = [];
  const calls: Visit[] = [];
  const cycles: Task[][] = [];
  const begin = (task: Task): void => {
    const visit = { task, order: visits.size, lowest: visits.size, next: 0, onPath: true };
    visits.set(task, visit);
    path.push(visit);
    calls.push(visit);
  };

  for (const start of tasks) {
    if (!visits.has(start)) begin(start);
    for (let visit = calls.at(-1); visit; visit = calls.at(-1)) {
      const dependency = visit.task.dependencies[visit.next++];
      if (dependency) {
        const seen = visits.get(dependency);
        if (!seen) begin(dependency);
        else if (seen.onPath) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      calls.pop();
      const caller = calls.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest !== visit.order) continue;
      const group = path.splice(path.lastIndexOf(visit));
      for (const member of group) member.onPath = false;
      if (group.length > 1 || visit.task.dependencies.includes(visit.task)) cycles.push(group.map(({ task }) => task));
    }
  }
  return cycles;
}
