import { once } from "../support/async.js";
import { append, getOrCreate, groupBy } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { binarySearch } from "./binary-search.js";
import type { Group } from "./heading-tasks.js";
import { idKey } from "./id-shapes.js";
import type { Mention, Statement } from "./mentions.js";
import type { WrittenTask } from "./task-list.js";

export interface PlacedStatement extends Statement {
  line: number;
  /** The position of the task that it stands on or under. */
  owner?: number;
}

/** Sets `dependsOn` and `references` on the tasks of one file. */
export function applyDependencies(
  tasks: WrittenTask[],
  groups: Group[],
  statements: PlacedStatement[],
  problems: Problem[],
): void {
  const resolver = new Resolver(tasks, groups);
  const found = new Map<number, { positions: Set<number>; unknown: Set<string> }>();
  for (const { subjects, objects, onlyEarlier, owner, line } of statements) {
    for (const subject of subjects ? resolver.resolve(subjects, owner ?? tasks.length).positions : [owner as number]) {
      if (tasks[subject]?.criterion) continue;
      const { positions, unknown } = resolver.resolve(objects, subject);
      const known = getOrCreate(found, subject, () => ({ positions: new Set(), unknown: new Set() }));
      for (const position of positions)
        if (!tasks[position]?.criterion && !(onlyEarlier && position >= subject)) known.positions.add(position);
      for (const reference of unknown) known.unknown.add(reference);
    }
    if (resolver.budget < 0) {
      const message = `more than ${LIMITS.dependenciesPerFile} dependencies in one file; the rest were not read`;
      problems.push({ code: "too-large", line, message });
      break;
    }
  }
  for (const [subject, { positions, unknown }] of found) {
    const task = tasks[subject] as WrittenTask;
    if (positions.size) task.dependsOn = [...positions];
    if (unknown.size) task.references = [...unknown];
  }
}

class Resolver {
  /** Ranges multiply: each of n tasks can name all the others in a few characters. */
  budget: number = LIMITS.dependenciesPerFile;
  private readonly tasks: IdIndex;
  private readonly groupIds: IdIndex;
  private readonly groups: Group[];

  constructor(tasks: WrittenTask[], groups: Group[]) {
    this.tasks = new IdIndex(tasks);
    this.groupIds = new IdIndex(groups);
    this.groups = groups;
  }

  /** The positions of the tasks that are mentioned, seen from the task at `from`, and the mentions that name none. */
  resolve(mentions: Mention[], from: number): { positions: number[]; unknown: string[] } {
    const positions: number[] = [];
    const unknown: string[] = [];
    for (const mention of mentions) {
      if (this.budget < 0) break;
      const ends = this.endsOf(mention, from);
      const found = ends.length === 1 ? this.named(ends[0], from) : this.between(ends[0], ends[1], from);
      append(positions, found);
      if (!mention.tentative)
        append(
          unknown,
          ends.filter((id) => this.named(id, from).length === 0),
        );
      this.budget -= found.length + 1;
    }
    return { positions, unknown };
  }

  private named(id: string, from: number): number[] {
    const task = this.tasks.find(id, from);
    return task === undefined ? this.membersOf([this.groupIds.find(id, 0)], from) : [task];
  }

  /** "T010 depends on T001-T020" does not mean T010 itself. */
  private between(first: string, last: string, from: number): number[] {
    const tasks = this.tasks.between(first, last, from).filter((position) => position !== from);
    return [...tasks, ...this.membersOf(this.groupIds.between(first, last, 0), from)];
  }

  private membersOf(groups: (number | undefined)[], from: number): number[] {
    return groups.flatMap((group) => this.groups[group ?? -1]?.members ?? []).filter((position) => position !== from);
  }

  /** One ID, or the two ends of a range. T001-003 is a range unless a task has that ID. */
  private endsOf({ id, to }: Mention, from: number): [string] | [string, string] {
    if (id.includes("#")) return [id];
    // The second end of "T001-003" lacks its "T".
    const prefix = /^\D*/.exec(id)?.[0];
    if (to && this.tasks.find(`${id}-${to}`, from) !== undefined) return [`${id}-${to}`];
    if (to) return [id, /^\d/.test(to) ? prefix + to : to];
    const short = this.tasks.find(id, from) === undefined ? /^(\D+\d+)-(\d+)$/.exec(id) : null;
    return short ? [short[1] as string, `${prefix}${short[2]}`] : [id];
  }
}

/** Finds the tasks of one file by ID. Results are positions in its list. */
class IdIndex {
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
        binarySearch(keys, (key) => key < low),
        binarySearch(keys, (key) => key <= high),
      )
      .map((key) => nearestBefore(this.loose().get(key) as number[], from) as number);
  }
}

function nearestBefore(positions: number[], from: number): number | undefined {
  return positions[Math.max(binarySearch(positions, (position) => position < from) - 1, 0)];
}
