import type { Unit } from "../../formats/format.js";
import type { WrittenTask } from "../../lists/task-list.js";
import { append, groupBy, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { below, nameOf, pathBelow } from "../../support/paths.js";
import { byCodePoint } from "../../support/text.js";
import { UniqueNames, uidsOf } from "../uids.js";
import type { FeatureSource, Source } from "../work.js";
import type { Versions } from "./align-tasks.js";
import { areEqual, mergeFields } from "./merge-fields.js";
import { type MergeRequest, mergeSources } from "./merge-sources.js";

/** A unit as it was read, or as it is after some merges. */
export interface UnitContents {
  unit: Unit;
  lists: Source[];
  features: FeatureSource[];
  /** What was odd in its files, where it was read from a branch. */
  diagnostics?: Diagnostic[];
}

export interface MergedUnit extends UnitContents {
  /** The branch has changed some task or feature, and we had not done the same. */
  isChanged: boolean;
  /** With `file` from the project's root. */
  conflicts: Diagnostic[];
}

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
  const uids = { ours: uidsIn(ours, request.project), theirs: uidsIn(theirs, request.project) };
  const changedFeatures = new Set<string | undefined>();
  for (const versions of alignLists(base?.lists ?? [], ours?.lists ?? [], theirs.lists)) {
    if (!versions.ours && !versions.theirs) continue;
    const { source, changed, conflicts } = mergeSources(versions, { ...request, isMoved, uids });
    if (!versions.ours && versions.base && changed.length === 0) continue;
    const file = versions.ours && versions.theirs ? source.file : relocated(source, unit);
    merged.lists.push({ ...source, unit, file });
    merged.isChanged ||= changed.length > 0;
    append(merged.conflicts, conflicts);
    for (const task of changed) changedFeatures.add(task.feature ?? file.feature);
  }
  mergeFeatures({ base, ours, theirs }, merged, changedFeatures, request);
  return merged;
}

/** Pairs the lists of three versions of a unit, also where its folder or one of its files has another name. */
function alignLists(base: Source[], ours: Source[], theirs: Source[]): Partial<Versions<Source>>[] {
  const rows: Partial<Versions<Source>>[] = base.map((list) => ({ base: list }));
  // Surest first: the same path, the same uids, the same file name and first task, the same tasks.
  const keys: ((list: Source) => string)[] = [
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
    let rest = version;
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

function mergeFeatures(
  versions: Versions<UnitContents | undefined>,
  merged: MergedUnit,
  withChangedTasks: ReadonlySet<string | undefined>,
  { branch, changedBy }: MergeRequest,
): void {
  const isSingle = Object.values(versions).every((version) => (version?.features.length ?? 0) <= 1);
  const byName = (version?: UnitContents): Map<string, FeatureSource> =>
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

/** A list that only one side has moves with its feature's folder. */
function relocated({ file, unit: from }: Source, { feature }: Unit): Source["file"] {
  if (!feature || !from.feature || from.feature.dir === feature.dir) return file;
  const path = below(feature.dir, pathBelow(from.feature.dir, file.path) ?? "");
  const uidPath = feature.name + file.uidPath.slice(from.feature.name.length);
  return { ...file, path, uidPath, feature: feature.name, archived: feature.archived };
}

function uidsIn(version: UnitContents | undefined, project: string): Map<WrittenTask, string> {
  const names = new UniqueNames();
  const lists = (version?.lists ?? []).toSorted((a, b) => byCodePoint(a.file.path, b.file.path));
  return new Map(
    lists.flatMap(({ file, list }) =>
      uidsOf(project, file, list, names).map((uid, at) => [list.tasks[at] as WrittenTask, uid] as const),
    ),
  );
}
