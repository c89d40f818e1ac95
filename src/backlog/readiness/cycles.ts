interface Visit<Node> {
  node: Node;
  targets: readonly Node[];
  /** How many nodes were visited before it. */
  order: number;
  /** The lowest `order` on the path that it leads back to. */
  lowest: number;
  /** The position of the target to follow next. */
  next: number;
  onPath: boolean;
}

/** The groups of nodes that lead to one another. Tarjan's algorithm, without recursion, for chains of any length. */
export function findCycles<Node>(starts: Iterable<Node>, targetsOf: (node: Node) => readonly Node[]): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const calls: Visit<Node>[] = [];
  const cycles: Node[][] = [];
  const begin = (node: Node): void => {
    const visit = { node, targets: targetsOf(node), order: visits.size, lowest: visits.size, next: 0, onPath: true };
    visits.set(node, visit);
    path.push(visit);
    calls.push(visit);
  };

  for (const start of starts) {
    if (!visits.has(start)) begin(start);
    for (let visit = calls.at(-1); visit; visit = calls.at(-1)) {
      const target = visit.targets[visit.next++];
      if (target) {
        const seen = visits.get(target);
        if (!seen) begin(target);
        else if (seen.onPath) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      calls.pop();
      const caller = calls.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest !== visit.order) continue;
      const group = path.splice(path.lastIndexOf(visit));
      for (const member of group) member.onPath = false;
      if (group.length > 1 || visit.targets.includes(visit.node)) cycles.push(group.map(({ node }) => node));
    }
  }
  return cycles;
}
