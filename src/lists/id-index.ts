import { once } from "../support/async.js";
import { groupBy } from "../support/collections.js";
import { idKey } from "./id-shapes.js";
import { partition } from "./partition.js";

/** Finds the tasks of one file by ID. Results are positions in its list. */
export class IdIndex {
  private readonly exact: Map<string | null, number[]>;
  private readonly loose: () => Map<string, number[]>;
  private readonly sortedKeys: () => string[];

  constructor(tasks: readonly { id: string | null }[]) {
    const withId = [...tasks.keys()].filter((position) => tasks[position]?.id);
    const idAt = (position: number): string => tasks[position]?.id as string;
    this.exact = groupBy(withId, idAt);
    this.loose = once(() => groupBy(withId, (position) => idKey(idAt(position))));
    this.sortedKeys = once(() => [...this.loose().keys()].sort());
  }

  /** Of several tasks with the ID, the last one before `from`, since numbering may restart in each section. */
  find(id: string, from: number): number | undefined {
    return nearestBefore(this.exact.get(id) ?? this.loose().get(idKey(id)) ?? [], from);
  }

  /** By the order of the IDs, not of the lines. */
  between(first: string, last: string, from: number): number[] {
    const keys = this.sortedKeys();
    const [low, high] = [idKey(first), idKey(last)];
    return keys
      .slice(
        partition(keys, (key) => key < low),
        partition(keys, (key) => key <= high),
      )
      .map((key) => nearestBefore(this.loose().get(key) as number[], from) as number);
  }
}

function nearestBefore(positions: number[], from: number): number | undefined {
  return positions[Math.max(partition(positions, (position) => position < from) - 1, 0)];
}
