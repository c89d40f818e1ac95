import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Unit } from "../../formats/format.js";
import { type LoadedUnit, type LoadOptions, loadUnit } from "../../formats/reader/load-unit.js";
import type { TreeLayout } from "../../formats/reader/tree-layout.js";
import { pathsOf } from "../../formats/reader/units.js";
import type { BlobReader } from "../../git/blob-reader.js";
import type { FileChange } from "../../git/changes.js";
import { identifyFiles } from "../../git/disk-versions.js";
import type { TaskRules } from "../../lists/task-list.js";
import { pathBelow } from "../../support/paths.js";
import type { Project } from "../../workspace/discovery/project.js";
import { realPathOr } from "../../workspace/repository.js";

/** Paths from the project's root to blob IDs. */
export type Snapshot = ReadonlyMap<string, string>;

/** A unit with the versions of its files. */
export interface UnitVersion {
  unit: Unit;
  files: Snapshot;
}

/** Lists and reads one project's files, in commits and on disk alike. */
export class SnapshotReader {
  /** Some version could not be read. */
  hasGaps = false;
  readonly layout: TreeLayout;
  private readonly prefix: string;
  private readonly blobs: BlobReader;
  private readonly options: LoadOptions;

  constructor(prefix: string, layout: TreeLayout, blobs: BlobReader, rules: TaskRules) {
    this.prefix = prefix;
    this.layout = layout;
    this.blobs = blobs;
    const parsed = new Map<string, unknown>();
    this.options = {
      rules,
      cache: {
        get: (key, version) => parsed.get(`${version} ${key}`),
        set: (key, doc, version) => parsed.set(`${version} ${key}`, doc),
      },
    };
  }

  /** A path of the repository as one of the project. Undefined where it has nothing to do with tasks. */
  ownPath(inRepository: string): string | undefined {
    const path = pathBelow(this.prefix, inRepository);
    return path && this.layout.groupOf(path) ? path : undefined;
  }

  ofCommit(changes: readonly FileChange[]): Snapshot {
    const files = new Map<string, string>();
    for (const change of changes) {
      const path = this.ownPath(change.path);
      if (path && change.after) files.set(path, change.after);
      else if (path) files.delete(path);
    }
    return files;
  }

  /** `committed` is what is checked out there. It stands in for files that cannot be read or, if sparse, are absent. */
  async ofFolder(
    { dir, units }: Project,
    committed: Snapshot,
    hashLength: number,
    isSparse = false,
  ): Promise<Snapshot> {
    const files = new Map(isSparse ? [...committed].filter(([path]) => !existsSync(join(dir, path))) : []);
    for (const { path, id } of await identifyFiles(dir, units, committed, hashLength)) {
      const absolute = join(dir, path);
      // Git has no version of what a link leads to, so there is nothing to compare it with.
      if (!committed.has(path) && realPathOr(absolute) !== absolute) continue;
      if (id && !this.blobs.onDisk.has(id)) this.blobs.onDisk.set(id, absolute);
      const version = id ?? committed.get(path);
      if (version) files.set(path, version);
      else this.hasGaps = true;
    }
    return files;
  }

  /** By place. */
  unitsOf(snapshot: Snapshot): Map<string, UnitVersion> {
    const filesOf = (unit: Unit): Snapshot =>
      new Map(pathsOf(unit).map((path) => [path, snapshot.get(path) as string]));
    return new Map(this.layout.unitsOf(snapshot.keys()).map((unit) => [unit.place, { unit, files: filesOf(unit) }]));
  }

  /** Names versions that may be read soon, so that one git call can bring them all. */
  expect(ids: Iterable<string>): void {
    this.blobs.expected = new Set(ids);
  }

  /** Undefined where one of its files could not be read. */
  async load({ unit, files }: UnitVersion): Promise<LoadedUnit | undefined> {
    const loaded = await loadUnit(unit, this.blobs.sourceFor(files), this.options);
    this.hasGaps ||= loaded.hasGaps;
    return loaded.hasGaps ? undefined : loaded;
  }
}
