import type { Unit } from "../../formats/format.js";
import { groupBy, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { below, folderOf, pathBelow } from "../../support/paths.js";
import { listSome } from "../../support/text.js";
import type { Project } from "../../workspace/discovery/project.js";
import type { Contents } from "../work.js";
import { type BranchChange, differences, laterVersions, sharedVersion } from "./branch-changes.js";
import type { MergeRequest } from "./merge-sources.js";
import { type MergedUnit, mergeUnit, type UnitContents } from "./merge-unit.js";
import { findRenamed, haveSameName } from "./renames.js";
import type { Side } from "./sides.js";
import type { Snapshot, SnapshotReader, UnitVersion } from "./snapshot.js";

interface MergedSoFar extends UnitContents {
  /** The branches that have gone into it. */
  sides: Side[];
}

/** Stands for the blob of a file that several sides have changed, which git has never stored. */
const NO_BLOB = "";

/** One project's units, starting as the checkout has them, while branch after branch is merged in. */
export class ProjectMerge {
  readonly diagnostics: Diagnostic[] = [];
  private readonly project: Project;
  private readonly reader: SnapshotReader;
  private readonly units: Map<string, MergedSoFar>;
  /** The blob of each file, by its path. */
  private readonly files: Map<string, string>;
  /** The places of the units that the trunk has removed. */
  private readonly removed = new Set<string>();

  constructor(project: Project, { sources, features }: Contents, files: Snapshot, reader: SnapshotReader) {
    this.project = project;
    this.reader = reader;
    this.files = new Map(files);
    const [listsOf, featuresOf] = [groupBy(sources, ({ unit }) => unit), groupBy(features, ({ unit }) => unit)];
    this.units = new Map(
      project.units.map((unit) => [
        unit.place,
        { unit, lists: listsOf.get(unit) ?? [], features: featuresOf.get(unit) ?? [], sides: [] },
      ]),
    );
  }

  contents(): Pick<Contents, "sources" | "features"> {
    const units = [...this.units.values()];
    return { sources: units.flatMap(({ lists }) => lists), features: units.flatMap(({ features }) => features) };
  }

  /** The blobs that `add` will probably read. */
  *blobsFor(changes: readonly BranchChange[]): Generator<string> {
    for (const { files, base } of changes) yield* [...files.values(), ...base.values()];
    for (const { gone } of changes) for (const { files } of gone) yield* files.values();
    for (const change of changes) for (const path of change.changed) yield* laterVersions(change, path);
  }

  async add(change: BranchChange): Promise<void> {
    const { side, unit, files } = change;
    const baseFiles = this.baseFilesOf(change);
    const atBase = (): UnitVersion | undefined => this.reader.unitsOf(baseFiles).get(unit.place);
    const [theirs, inPlace] = [await this.read(change), atBase()];
    if (!theirs) return;
    const base = inPlace ? await this.read(inPlace) : findRenamed(theirs, await this.readAll(change.gone));
    const target = inPlace && !base ? undefined : this.targetOf(change, base, theirs);
    if (!target) return;

    const { ours } = target;
    const problems = newProblems(base, theirs);
    // A file that is broken, or that the branch has stopped tracking, says nothing about the tasks that were in it.
    const isIncomplete = problems.length > 0 || (theirs.lists.length === 0 && !side.fork.isTrunk);
    const request = { ...this.requestFor(side, files, baseFiles), isIncomplete, rival: branchNamesIn(ours) };
    let merged = mergeUnit(base, ours, theirs, request);
    const squashed = base && inPlace && bringsNews(merged) ? await this.squashedFiles(change, base, theirs) : [];
    if (squashed.length) {
      for (const path of squashed) baseFiles.set(path, files.get(path) as string);
      merged = mergeUnit(await this.read(atBase() as UnitVersion), ours, theirs, request);
    }

    for (const path of differences(files, baseFiles)) {
      const isOnlyTheirs = this.files.get(path) === baseFiles.get(path);
      this.files.set(path, (isOnlyTheirs ? files.get(path) : undefined) ?? NO_BLOB);
    }
    const onBranch = problems.map((problem) => ({ ...problem, message: `on ${side.work.name}: ${problem.message}` }));
    for (const found of [...merged.conflicts, ...onBranch])
      this.diagnostics.push({ ...found, file: below(this.project.path, found.file) });
    this.replace(ours, merged, side);
  }

  /** Takes out the units that the trunk has removed, unless the checkout has changed them since. Returns their paths. */
  removeGone(trunk: Side): string[] {
    const kept = this.reader.unitsOf(trunk.files);
    const paths: string[] = [];
    for (const [place, { files }] of this.reader.unitsOf(trunk.atFork)) {
      const ours = this.units.get(place);
      if (!ours || kept.has(place) || ours.unit.files.some(({ path }) => this.files.get(path) !== files.get(path)))
        continue;
      const nothing = { unit: ours.unit, lists: [], features: [] };
      this.replace(ours, mergeUnit(ours, ours, nothing, this.requestFor(trunk, files, files)), trunk);
      this.removed.add(place);
      paths.push(pathOfUnit(ours.unit));
    }
    return paths;
  }

  /** A branch may share newer versions with one that is merged already, as when both were started from a third. */
  private baseFilesOf({ side, unit, base, changed }: BranchChange): Map<string, string> {
    const files = new Map(base);
    const merged = this.units.get(unit.place)?.sides ?? [];
    for (const path of changed) {
      const shared = sharedVersion(
        side,
        path,
        merged.flatMap(({ edits }) => edits.get(path) ?? []),
      );
      if (shared) files.set(path, shared);
    }
    return files;
  }

  /** Our unit that a change goes into, which a new unit lacks. Undefined where it was archived or removed here. */
  private targetOf(
    change: BranchChange,
    base: UnitContents | undefined,
    theirs: UnitContents,
  ): { ours?: MergedSoFar } | undefined {
    const { side, unit, places, changed } = change;
    const elsewhere = [...this.units.values()].filter((other) => !places.has(other.unit.place));
    const ours =
      this.units.get(unit.place) ?? (base && (this.units.get(base.unit.place) ?? findRenamed(base, elsewhere)));
    if (ours) {
      const wasArchived = ours.unit.place !== unit.place && isSettled(ours) && isArchived(ours) && !isArchived(base);
      return wasArchived || (base && this.removed.has(ours.unit.place)) ? undefined : { ours };
    }
    // A squash merge may have brought it in, also under another name.
    const wasHere =
      changed.some((path) => side.settledEdits(path).length) || findRenamed(theirs, elsewhere.filter(isSettled));
    return base || wasHere ? undefined : { ours: elsewhere.find((other) => haveSameName(theirs, other)) };
  }

  private replace(ours: MergedSoFar | undefined, { unit, lists, features }: UnitContents, side: Side): void {
    const sides = unique([...(ours?.sides ?? []), side]);
    const branches = sides.map(({ work }) => work);
    for (const changed of [...lists.flatMap(({ merge }) => merge ?? []), ...features]) changed.branches = branches;
    if (ours) this.units.delete(ours.unit.place);
    this.units.set(unit.place, { unit, lists, features, sides });
  }

  /** The files in which the checkout once had all that the branch brings, as after a squash merge with edits. */
  private async squashedFiles(change: BranchChange, base: UnitContents, theirs: UnitContents): Promise<string[]> {
    const found: string[] = [];
    for (const { path } of change.unit.files.filter(({ path }) => change.changed.includes(path))) {
      for (const blob of laterVersions(change, path)) {
        const then = await this.read({ unit: change.unit, files: new Map(change.files).set(path, blob) });
        const merged = then && mergeUnit(base, then, theirs, this.requestFor(change.side, change.files, change.base));
        if (!merged || bringsNews(merged)) continue;
        found.push(path);
        break;
      }
    }
    return found;
  }

  private requestFor(side: Side, files: Snapshot, base: Snapshot): MergeRequest {
    return {
      project: this.project.name,
      branch: side.work.name,
      isTrunk: side.fork.isTrunk,
      isIncomplete: false,
      changedBy: (path) => {
        if (files.get(path) === base.get(path)) return undefined;
        return this.files.get(path) === base.get(path) ? "branch" : "both";
      },
    };
  }

  private async read(version: UnitVersion): Promise<UnitContents | undefined> {
    const loaded = await this.reader.load(version);
    return loaded && { ...loaded, unit: version.unit };
  }

  private async readAll(versions: readonly UnitVersion[]): Promise<UnitContents[]> {
    const all: (UnitContents | undefined)[] = [];
    for (const version of versions) all.push(await this.read(version));
    return all.filter((contents) => contents !== undefined);
  }
}

function bringsNews({ isChanged, conflicts }: MergedUnit): boolean {
  return isChanged || conflicts.length > 0;
}

function newProblems(base: UnitContents | undefined, { diagnostics = [] }: UnitContents): Diagnostic[] {
  const signOf = ({ code, file, message }: Diagnostic): string => `${code} ${file} ${message}`;
  const known = new Set(base?.diagnostics?.map(signOf));
  return diagnostics.filter((problem) => !known.has(signOf(problem)));
}

function branchNamesIn(merged: MergedSoFar | undefined): string | undefined {
  const names = merged?.sides.map(({ work }) => work.name) ?? [];
  return names.length ? listSome(names, 3) : undefined;
}

/** No branch but the trunk has gone into it. */
function isSettled({ sides }: MergedSoFar): boolean {
  return sides.every(({ fork }) => fork.isTrunk);
}

function isArchived(contents: UnitContents | undefined): boolean {
  return contents?.features[0]?.folder.archived ?? false;
}

/** A tracker's place is only a key, so it goes by its one file, or by the folder that holds its files. */
function pathOfUnit({ format, place, files }: Unit): string {
  if (!place.startsWith(`${format.name}:`)) return place;
  const paths = files.map(({ path }) => path);
  let shared = paths[0] ?? "";
  const holds = (path: string): boolean => path === shared || pathBelow(shared, path) !== undefined;
  while (shared && !paths.every(holds)) shared = folderOf(shared);
  return shared || listSome(paths, 2);
}
