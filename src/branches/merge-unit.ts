import type { FeatureSource, ListMerge, MergedTask, Source } from "../backlog/portfolio.js";
import { UniqueNames, uidsOf } from "../backlog/uids.js";
import type { Unit } from "../formats/format.js";
import type { LoadedList, LoadedUnit } from "../formats/load-unit.js";
import { groupBy, unique } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below, nameOf, pathBelow } from "../support/paths.js";
import { byCodePoint, cut } from "../support/text.js";
import type { TaskList, WrittenTask } from "../tasks/task-list.js";
import type { Versions } from "./align-tasks.js";
import { areEqual, mergeFields } from "./merge-fields.js";
import { type MergedRow, mergeLists } from "./merge-lists.js";

/** A unit as it was read, or as it is after some merges. */
export interface UnitContents {
  unit: Unit;
  lists: Source[];
  features: FeatureSource[];
}

export interface MergeRequest {
  project: string;
  branch: string;
  /** What the trunk changes counts as the checkout's own. */
  isTrunk: boolean;
  /** Who has changed a file of the branch since the base. */
  changedBy(path: string): "branch" | "both" | undefined;
  /** The name of the branch that made our version of the unit, if one did. */
  rival?: string;
}

export interface MergedUnit extends UnitContents {
  /** The branch has changed some task or feature, and we had not done the same. */
  isChanged: boolean;
  /** With `file` from the project's root. */
  conflicts: Diagnostic[];
}

type Read = Pick<LoadedUnit, "lists" | "features">;

const NO_TASKS: TaskList = { tasks: [], sections: [], problems: [] };

/** Merges a branch's version of a unit into ours. The result lies where the side that moved the unit has put it. */
export function mergeUnit(
  base: UnitContents | undefined,
  ours: UnitContents | undefined,
  theirs: UnitContents,
  request: MergeRequest,
): MergedUnit {
  const isMoved = ours !== undefined && ours.unit.place !== theirs.unit.place && ours.unit.place === base?.unit.place;
  const { unit } = isMoved || !ours ? theirs : ours;
  const merged: MergedUnit = { unit, lists: [], features: [], isChanged: isMoved, conflicts: [] };
  const [ourUids, theirUids] = [uidsIn(ours, request.project), uidsIn(theirs, request.project)];
  const changedFeatures = new Set<string | undefined>();

  for (const versions of alignLists(base, ours, theirs)) {
    const { base: former, ours: our } = versions;
    const their = versions.theirs && { ...versions.theirs, branch: request.branch };
    if (!our && !their) continue;
    const [either, lists] = [(our ?? their) as Source, { base: former?.list ?? NO_TASKS, ours: our?.list ?? NO_TASKS }];
    const { list, rows } = mergeLists(
      { ...lists, theirs: their?.list ?? NO_TASKS },
      either.file.format.stableIds ?? false,
    );
    const isChanged = rows.some((row) => row.isChanged);
    if (!our && former && !isChanged) continue;
    const file = our && their ? mergeFields(former?.file ?? {}, our.file, their.file).value : either.file;
    const tasks = new Map<WrittenTask, MergedTask>();
    const removed = [...(our?.merge?.removed ?? [])];

    for (const row of rows) {
      const earlier =
        row.ours &&
        our &&
        (our.merge?.tasks.get(row.ours) ?? { origin: our, uids: [{ uid: ourUids.get(row.ours) as string }] });
      const uids = [
        ...(earlier?.uids ?? []),
        ...(row.theirs ? [{ branch: request.branch, uid: theirUids.get(row.theirs) as string }] : []),
      ];
      const changedOn = row.isChanged && (!request.isTrunk || !row.merged) ? request.branch : earlier?.changedOn;
      // A task stays with the branch that changed it. The others go with the newest version of their file.
      const by = their && row.theirs && request.changedBy(row.theirs.path ?? their.file.path);
      const isNewer = !earlier?.changedOn && (by === "branch" || (by === "both" && (isChanged || isMoved)));
      const takesTheirs = their && row.theirs && (row.isChanged || isNewer || !earlier);
      const [origin, { line, path }] = (
        takesTheirs ? [their, row.theirs] : [earlier?.origin, row.ours ?? row.theirs]
      ) as [Source, WrittenTask];
      if (row.merged) tasks.set(Object.assign(row.merged, { line, path }), { origin, uids, changedOn });
      else if (earlier) removed.push({ origin, uids, changedOn });
      if (row.isChanged) changedFeatures.add((row.theirs ?? row.ours)?.feature ?? file.feature);
      if (row.conflicts.length) {
        const message = conflictMessage(row, request.branch, earlier?.changedOn ?? request.rival);
        merged.conflicts.push({ code: "branch-conflict", file: path ?? file.path, line, message });
      }
    }
    merged.isChanged ||= isChanged;
    const merge: ListMerge = { branches: [], tasks, removed };
    merged.lists.push({ ...either, unit, file: our && their ? file : relocated(either, unit), list, merge });
  }
  mergeFeatures({ base, ours, theirs }, merged, changedFeatures, request);
  return merged;
}

function mergeFeatures(
  versions: Versions<Read | undefined>,
  merged: MergedUnit,
  withChangedTasks: ReadonlySet<string | undefined>,
  { branch, changedBy }: MergeRequest,
): void {
  const isSingle = Object.values(versions).every((version) => (version?.features.length ?? 0) <= 1);
  const byName = (version?: Read): Map<string, FeatureSource> =>
    new Map(version?.features.map((feature) => [isSingle ? "" : feature.folder.name, feature]));
  const [base, ours, theirs] = [byName(versions.base), byName(versions.ours), byName(versions.theirs)];
  for (const name of unique([...ours.keys(), ...theirs.keys()])) {
    const [former, our, their] = [base.get(name), ours.get(name), theirs.get(name)];
    const either = (our ?? their) as FeatureSource;
    const folder = our && their ? mergeFields(former?.folder ?? {}, our.folder, their.folder).value : either.folder;
    const hasTask = ({ file, list }: Source): boolean =>
      list.tasks.some((task) => (task.feature ?? file.feature) === folder.name);
    if (former && !(our && their) && !merged.lists.some(hasTask)) continue;
    const spec =
      our?.spec && their?.spec
        ? mergeFields(former?.spec ?? {}, our.spec, their.spec).value
        : (our?.spec ?? their?.spec);
    const paths = their?.unit.feature ? their.unit.files.map(({ path }) => path) : [];
    const isChanged =
      withChangedTasks.has(folder.name) ||
      !areEqual([folder, spec], [our?.folder, our?.spec]) ||
      [...paths, their?.folder.spec, their?.folder.plan].some((path) => path && changedBy(path) === "branch");
    merged.features.push({ unit: merged.unit, folder, spec, branch: isChanged ? branch : our?.branch });
  }
}

/** Pairs the lists of three versions of a unit, also where its folder or one of its files has another name. */
function alignLists(base: Read | undefined, ours: Read | undefined, theirs: Read): Partial<Versions<Source>>[] {
  const rows: Partial<Versions<Source>>[] = (base?.lists ?? []).map((list) => ({ base: list }));
  const keys: ((list: LoadedList) => string)[] = [
    ({ file, unit }) => (unit.feature ? `${pathBelow(unit.place, file.path)}` : `${file.path}\0${file.uidPath}`),
    ({ file }) => `${file.uidPath}\0${file.archived}`,
    ({ file }) => file.uidPath,
    ({ file, list }) => `${nameOf(file.path)}\0${list.tasks[0]?.title}`,
    ({ list }) => list.tasks.map(({ title }) => title).join("\0"),
  ];
  for (const [side, version] of [
    ["ours", ours],
    ["theirs", theirs],
  ] as const) {
    let rest = version?.lists ?? [];
    for (const keyOf of keys) {
      const free = groupBy(rows.filter((row) => !row[side]).reverse(), (row) =>
        keyOf((row.base ?? row.ours) as Source),
      );
      rest = rest.filter((list) => {
        const row = free.get(keyOf(list))?.pop();
        if (row) row[side] = list;
        return !row;
      });
    }
    for (const list of rest) rows.push({ [side]: list });
  }
  return rows;
}

/** A list that only one side has moves with its feature's folder. */
function relocated({ file, unit: from }: Source, { feature }: Unit): Source["file"] {
  if (!feature || !from.feature || from.feature.dir === feature.dir) return file;
  const path = below(feature.dir, pathBelow(from.feature.dir, file.path) ?? "");
  const uidPath = feature.name + file.uidPath.slice(from.feature.name.length);
  return { ...file, path, uidPath, feature: feature.name, archived: feature.archived };
}

function uidsIn(version: Read | undefined, project: string): Map<WrittenTask, string> {
  const names = new UniqueNames();
  const lists = (version?.lists ?? []).toSorted((a, b) => byCodePoint(a.file.path, b.file.path));
  return new Map(
    lists.flatMap(({ file, list }) =>
      uidsOf(project, file, list, names).map((uid, at) => [list.tasks[at] as WrittenTask, uid] as const),
    ),
  );
}

function conflictMessage(
  { ours, theirs, merged, conflicts }: MergedRow,
  branch: string,
  rival: string | undefined,
): string {
  const { id, title } = (merged ?? theirs) as WrittenTask;
  const [task, other] = [id ?? `"${cut(title, 60)}"`, rival ? `on ${rival}` : "in the checkout"];
  if (!ours) return `${task} was changed on ${branch} and removed ${other}; it is left out`;
  if (!theirs) return `${task} was removed on ${branch} and changed ${other}; it stays listed`;
  const kept =
    conflicts.includes("status") && ours.status !== theirs.status
      ? "it counts as done"
      : `the version on ${branch} was read`;
  return `the ${conflicts.join(" and ")} of ${task} changed differently on ${branch} and ${other}; ${kept}`;
}
