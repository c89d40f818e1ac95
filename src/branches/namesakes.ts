import { join } from "node:path";
import { lastingName, unarchivedName } from "../formats/position.js";
import { TASK_FILE_NAME } from "../formats/task-root-format.js";
import type { TaskArchive } from "../git/task-archive.js";
import { count, getOrCreate } from "../support/collections.js";
import { nameOf } from "../support/paths.js";
import { readTextIfThere } from "../support/read-file.js";
import { parseTasks } from "../tasks/parse-tasks.js";
import type { TaskRules } from "../tasks/task-list.js";
import type { Snapshot, Unit } from "./snapshot.js";

export type TitlesOf = (unit: Unit, snapshot: Snapshot) => ReadonlySet<string>;

/** Gives the task titles of a unit on disk, or of one that was written outside the `merged` commits. */
export async function titleReader(
  archive: TaskArchive,
  merged: ReadonlySet<string>,
  rules: TaskRules,
): Promise<TitlesOf> {
  const changes = [...archive.graph.commits.keys()]
    .filter((hash) => !merged.has(hash))
    .flatMap((hash) => archive.changesOf(hash));
  const lists = await archive.taskLists(
    changes.flatMap(({ path, after }) => (after && nameOf(path).toLowerCase() === TASK_FILE_NAME ? after : [])),
  );
  const known = new Map<Unit, Set<string>>();
  return (unit, { dir, idsOf }) =>
    getOrCreate(known, unit, () => {
      const own = unit.taskFiles.map(({ path }) =>
        dir ? parseTasks(readTextIfThere(join(dir, path)) ?? "", rules) : lists.get(idsOf(path)[0] ?? ""),
      );
      return new Set(own.flatMap((list) => list?.tasks.map(({ title }) => title) ?? []));
    });
}

/** The checkout's copy of a line's feature where one of them has archived, renumbered or renamed it. */
export function findRenamedFeature(
  unit: Unit,
  line: Snapshot,
  checkout: Snapshot,
  titlesOf: TitlesOf,
): Unit | undefined {
  const name = unit.feature?.name;
  if (name === undefined) return undefined;
  const isSame = (other: Unit, otherName: string): boolean => {
    if (unarchivedName(otherName) === unarchivedName(name)) return true;
    const [theirs, ours] = [titlesOf(unit, line), titlesOf(other, checkout)];
    const shared = count(theirs, (title) => ours.has(title));
    // "002-bugfix" and "003-bugfix" are two features unless their tasks say otherwise.
    if (lastingName(otherName) === lastingName(name)) return shared * 2 >= Math.min(theirs.size, ours.size);
    return shared > 1 && shared * 2 > Math.max(theirs.size, ours.size);
  };
  return [...checkout.units.values()].find(
    (other) => other.feature && !line.units.has(other.place) && isSame(other, other.feature.name),
  );
}
