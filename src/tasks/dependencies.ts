import { append, obtain } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { IdIndex } from "./id-index.js";
import type { Mention, Statement } from "./mentions.js";
import type { WrittenTask } from "./task-list.js";

export interface PlacedStatement extends Statement {
  line: number;
  /** The position of the task that it stands on or under. */
  owner?: number;
}

interface Resolved {
  positions: number[];
  unknown: string[];
}

/** Sets `dependsOn` and `references` on the tasks of one file. */
export function applyDependencies(tasks: WrittenTask[], statements: PlacedStatement[], problems: Problem[]): void {
  if (statements.length === 0) return;
  const index = new IdIndex(tasks);
  const found = new Map<number, { positions: Set<number>; unknown: Set<string> }>();
  const budget = { left: LIMITS.dependenciesPerFile as number };
  for (const { subjects, objects, owner, line } of statements) {
    const from = owner ?? tasks.length;
    for (const subject of subjects ? resolve(subjects, from, index, budget).positions : [owner as number]) {
      const { positions, unknown } = resolve(objects, subject, index, budget);
      if (budget.left < 0) break;
      const known = obtain(found, subject, () => ({ positions: new Set(), unknown: new Set() }));
      for (const position of positions) known.positions.add(position);
      for (const reference of unknown) known.unknown.add(reference);
    }
    if (budget.left < 0) {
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

function resolve(mentions: Mention[], from: number, index: IdIndex, budget: { left: number }): Resolved {
  const resolved: Resolved = { positions: [], unknown: [] };
  for (const mention of mentions) {
    if (budget.left < 0) break;
    const ends = endsOf(mention, from, index);
    const found = ends.map((id) => index.find(id, from));
    const [first, last] = ends as [string, string?];
    // "T010 depends on T001-T020" does not mean T010 itself.
    const positions = last ? index.between(first, last, from).filter((position) => position !== from) : found;
    append(
      resolved.positions,
      positions.filter((position) => position !== undefined),
    );
    if (!mention.tentative)
      append(
        resolved.unknown,
        ends.filter((_, at) => found[at] === undefined),
      );
    budget.left -= positions.length + 1;
  }
  return resolved;
}

/** One ID, or the two ends of a range. T001-003 is a range unless a task has that ID. */
function endsOf({ id, to }: Mention, from: number, index: IdIndex): string[] {
  if (id.includes("#")) return [id];
  const prefix = /^\D*/.exec(id)?.[0];
  if (to) return [id, /^\d/.test(to) ? prefix + to : to];
  const short = index.find(id, from) === undefined ? /^(\D+\d+)-(\d+)$/.exec(id) : null;
  return short ? [short[1] as string, `${prefix}${short[2]}`] : [id];
}
