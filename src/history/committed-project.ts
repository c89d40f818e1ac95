import { type LoadedFeature, type LoadOptions, lastVersions, loadUnit } from "../formats/reader/load-unit.js";
import type { TreeLayout } from "../formats/reader/tree-layout.js";
import { BlobReader } from "../git/blob-reader.js";
import type { FileChange } from "../git/changes.js";
import type { CommitLog, CommitRange } from "../git/commit-log.js";
import type { TaskRules } from "../lists/task-list.js";
import { getOrCreate, groupBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import type { ListVersion } from "./compare-versions.js";
import { RelatedFiles } from "./related-files.js";

export type Side = "before" | "after";

/** The changes of one commit, with paths from the project's root, by `TreeLayout.groupOf`. */
export type Changes = ReadonlyMap<string, FileChange[]>;

/** Some groups of files on one side of a commit, read. */
export interface Reading {
  lists: ListVersion[];
  features: (LoadedFeature & { group: string })[];
  /** Paths to blob IDs. */
  blobs: Map<string, string>;
  /** The groups with a file that could not be read. */
  gaps: Set<string>;
}

/** Where a project's task files stood at a commit. It is plain data, so that a later run can go on from there. */
export interface SavedFiles {
  /** The project's folder in the repository, and those that it had before. */
  prefixes: string[];
  blobs: [path: string, id: string][];
}

/** One project's task files as they move through its repository's commits. */
export class CommittedProject {
  readonly blobs: BlobReader;
  /** The paths that git is known to store through a filter, so that their blobs may be encrypted. */
  readonly filtered = new Set<string>();
  readonly layout: TreeLayout;
  private readonly log: CommitLog;
  private readonly options: LoadOptions;
  private readonly related: RelatedFiles;
  private prefixes: string[] = [];
  /** Where the project stands: for each group, paths to blob IDs. */
  private groups = new Map<string, Map<string, string>>();
  private readonly changes = new Map<string, Changes>();

  constructor(log: CommitLog, layout: TreeLayout, rules: TaskRules) {
    this.log = log;
    this.layout = layout;
    this.blobs = new BlobReader(log.repository);
    this.options = { rules, cache: lastVersions(), tasksOnly: true };
    this.related = new RelatedFiles((files) => this.blobs.sourceFor(files), this.options);
  }

  /** Goes to where `range` starts: to the saved files of its base, or else to before the first commit. */
  startAt(range: CommitRange, prefix: string, saved: SavedFiles | undefined): void {
    this.prefixes = saved?.prefixes ?? (prefix ? withFormerPrefixes(this.log, range, [prefix]) : [""]);
    this.groups = new Map();
    this.changes.clear();
    this.moveTo("after", this.grouped(saved?.blobs.map(([path, after]) => ({ path, after })) ?? []));
  }

  save(): SavedFiles {
    return { prefixes: this.prefixes, blobs: [...this.groups.values()].flatMap((files) => [...files]) };
  }

  changesOf(commit: string): Changes {
    return getOrCreate(this.changes, commit, () => {
      // Where the project's folder was renamed, a file's removal and its arrival are one change.
      const byPath = new Map<string, FileChange>();
      for (const change of this.log.changesOf(commit)) {
        const path = this.prefixes.map((prefix) => pathBelow(prefix, change.path)).find(Boolean);
        const other = path ? byPath.get(path) : undefined;
        if (path)
          byPath.set(path, { path, before: change.before ?? other?.before, after: change.after ?? other?.after });
      }
      return this.grouped([...byPath.values()]);
    });
  }

  grouped(changes: FileChange[]): Changes {
    const groups = groupBy(changes, ({ path }) => this.layout.groupOf(path));
    groups.delete(undefined);
    return groups as Changes;
  }

  moveTo(side: Side, changes: Changes): void {
    for (const [group, own] of changes)
      applyChanges(
        getOrCreate(this.groups, group, () => new Map()),
        own,
        side,
      );
  }

  /** Reads the changed groups on both sides. Their other files are taken from where the project stands. */
  async read(changes: Changes): Promise<Record<Side, Reading>> {
    const readings = { before: emptyReading(), after: emptyReading() };
    for (const [group, own] of changes) {
      const files = await this.filesToCompare(group, own);
      for (const side of ["before", "after"] as const)
        await this.readGroup(group, applyChanges(new Map(files), own, side), readings[side]);
    }
    return readings;
  }

  /** The blobs that reading both sides of some changes takes. With `documents`, also those of specs and plans. */
  *blobsFor(changes: Changes, documents: boolean): Generator<string> {
    for (const [group, own] of changes) {
      const isNeeded = (path: string): boolean => documents || !this.layout.isDocument(path);
      for (const { path, before, after } of own) if (isNeeded(path)) yield* [before ?? [], after ?? []].flat();
      for (const [path, id] of this.groups.get(group) ?? []) if (!this.layout.isDocument(path)) yield id;
    }
  }

  /** All files of a group, or fewer where its format tells which of them a change can affect. */
  private async filesToCompare(group: string, changes: FileChange[]): Promise<ReadonlyMap<string, string>> {
    const files = this.groups.get(group) ?? new Map<string, string>();
    const format = this.layout.formatOf(changes[0]?.path ?? "");
    return (format?.linksOf && (await this.related.find(format, files, changes))) ?? files;
  }

  private async readGroup(group: string, files: ReadonlyMap<string, string>, into: Reading): Promise<void> {
    for (const unit of this.layout.unitsOf(files.keys())) {
      const { lists, features, hasGaps } = await loadUnit(unit, this.blobs.sourceFor(files), this.options);
      if (hasGaps) into.gaps.add(group);
      for (const { file, list } of lists) into.lists.push({ file, list, group, blob: files.get(file.path) as string });
      for (const feature of features) into.features.push({ ...feature, group });
    }
    for (const [path, id] of files) into.blobs.set(path, id);
  }
}

function emptyReading(): Reading {
  return { lists: [], features: [], blobs: new Map(), gaps: new Set() };
}

/** Sets the changed paths of `files` to their versions on one side. */
function applyChanges(files: Map<string, string>, changes: FileChange[], side: Side): Map<string, string> {
  for (const { path, [side]: id } of changes) {
    if (id) files.set(path, id);
    else files.delete(path);
  }
  return files;
}

/** A plain folder was renamed if the commit that first filled it took the same file from a folder that is now empty. */
function withFormerPrefixes(log: CommitLog, range: CommitRange, prefixes: string[]): string[] {
  const prefix = prefixes.at(-1) as string;
  const files = new Set<string>();
  for (const { commit } of range.mainline) {
    const changes = log.changesOf(commit.hash);
    for (const { path, after } of changes) files[after ? "add" : "delete"](path);
    const arrived = changes.find(({ path }) => pathBelow(prefix, path));
    if (!arrived) continue;
    const ending = arrived.path.slice(prefix.length);
    const former = changes
      .find(({ path, before, after }) => !after && before === arrived.after && path.endsWith(ending))
      ?.path.slice(0, -ending.length);
    const wasRenamed = former && !prefixes.includes(former) && ![...files].some((path) => pathBelow(former, path));
    return wasRenamed ? withFormerPrefixes(log, range, [...prefixes, former]) : prefixes;
  }
  return prefixes;
}
