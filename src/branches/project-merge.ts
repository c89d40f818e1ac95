import type { Contents } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { append, groupBy, unique } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { type BranchChange, differences, type Side, sharedVersion } from "./branch-changes.js";
import { type MergeRequest, mergeUnit, type UnitContents } from "./merge-unit.js";
import { findRenamed, haveSameName } from "./renames.js";
import type { Snapshot, SnapshotReader, UnitVersion } from "./snapshot.js";

interface MergedSoFar extends UnitContents {
  /** The branches that have gone into it. */
  sides: Side[];
}

const MOST_VERSIONS_TRIED = 20;

/** One project's units, starting as the checkout has them, while branch after branch is merged in. */
export class ProjectMerge {
  readonly conflicts: Diagnostic[] = [];
  private readonly project: Project;
  private readonly reader: SnapshotReader;
  private readonly units: Map<string, MergedSoFar>;
  /** A file that several sides have changed has no blob, and is "". */
  private readonly files: Map<string, string>;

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
    const { side, unit, places } = change;
    const theirs = await this.read(change);
    if (!theirs) return;
    const elsewhere = [...this.units.values()].filter((other) => !places.has(other.unit.place));
    let ours = this.units.get(unit.place);

    const baseFiles = new Map(change.base);
    for (const path of change.changed) {
      const edits = ours?.sides.flatMap((other) => other.edits.get(path) ?? []) ?? [];
      const shared = sharedVersion(side, path, edits);
      if (shared) baseFiles.set(path, shared);
    }
    const atBase = this.reader.unitsOf(baseFiles).get(unit.place);
    let base = atBase ? await this.read(atBase) : findRenamed(theirs, await this.readAll(change.gone));
    if (atBase && !base) return;

    ours ??= base && (this.units.get(base.unit.place) ?? findRenamed(base, elsewhere));
    if (!ours && !base) {
      // A squash merge may have brought it in under another name.
      if (findRenamed(theirs, elsewhere.filter(isSettled))) return;
      ours = elsewhere.find((other) => haveSameName(theirs, other));
    }
    const wasRemoved = !ours && (base || change.changed.some((path) => side.settledEdits(path).length));
    const wasArchived =
      ours && ours.unit.place !== unit.place && isSettled(ours) && isArchived(ours) && !isArchived(base);
    if (wasRemoved || wasArchived) return;

    let merged = mergeUnit(base, ours, theirs, this.requestFor(change, baseFiles, ours));
    if (base && atBase && (merged.isChanged || merged.conflicts.length)) {
      const squashed = await this.squashedFiles(change, base, theirs);
      for (const path of squashed) baseFiles.set(path, change.files.get(path) as string);
      if (squashed.length) {
        base = await this.read(this.reader.unitsOf(baseFiles).get(unit.place) as UnitVersion);
        merged = mergeUnit(base, ours, theirs, this.requestFor(change, baseFiles, ours));
      }
    }
    for (const path of differences(change.files, baseFiles))
      this.files.set(path, this.files.get(path) === baseFiles.get(path) ? (change.files.get(path) ?? "") : "");
    append(
      this.conflicts,
      merged.conflicts.map((conflict) => ({ ...conflict, file: below(this.project.path, conflict.file) })),
    );
    this.replace(ours, merged, side);
  }

  /** Takes out the units that the trunk has removed, unless the checkout has changed them since. */
  removeGone(trunk: Side): void {
    const kept = this.reader.unitsOf(trunk.files);
    for (const [place, { files }] of this.reader.unitsOf(trunk.atFork)) {
      const ours = this.units.get(place);
      if (!ours || kept.has(place) || ours.unit.files.some(({ path }) => this.files.get(path) !== files.get(path)))
        continue;
      const request = {
        project: this.project.name,
        branch: trunk.work.name,
        isTrunk: true,
        changedBy: () => undefined,
      };
      this.replace(ours, mergeUnit(ours, ours, { unit: ours.unit, lists: [], features: [] }, request), trunk);
    }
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
        const merged = then && mergeUnit(base, then, theirs, this.requestFor(change, change.base));
        if (!merged || merged.isChanged || merged.conflicts.length) continue;
        found.push(path);
        break;
      }
    }
    return found;
  }

  private requestFor({ side, files }: BranchChange, base: Snapshot, ours?: MergedSoFar): MergeRequest {
    return {
      project: this.project.name,
      branch: side.work.name,
      isTrunk: side.fork.isTrunk,
      rival: ours?.sides.map(({ work }) => work.name).join(", ") || undefined,
      changedBy: (path) => {
        if (files.get(path) === base.get(path)) return undefined;
        return this.files.get(path) === base.get(path) ? "branch" : "both";
      },
    };
  }

  private async read(version: UnitVersion): Promise<UnitContents | undefined> {
    const loaded = await this.reader.load(version);
    return loaded && { unit: version.unit, lists: loaded.lists, features: loaded.features };
  }

  private async readAll(versions: readonly UnitVersion[]): Promise<UnitContents[]> {
    const all: (UnitContents | undefined)[] = [];
    for (const version of versions) all.push(await this.read(version));
    return all.filter((contents) => contents !== undefined);
  }
}

/** The first versions of a file that the checkout has had since the branch last changed it. */
function laterVersions({ side, files }: BranchChange, path: string): string[] {
  const last = side.edits.get(path)?.[0];
  if (!last || last.blob !== files.get(path)) return [];
  const later = side.settledEdits(path).filter(({ commit }) => commit.committedAt >= last.commit.committedAt);
  return later
    .flatMap(({ blob }) => blob ?? [])
    .reverse()
    .slice(0, MOST_VERSIONS_TRIED);
}

function isSettled({ sides }: MergedSoFar): boolean {
  return sides.every(({ fork }) => fork.isTrunk);
}

function isArchived(contents: UnitContents | undefined): boolean {
  return contents?.features[0]?.folder.archived ?? false;
}
