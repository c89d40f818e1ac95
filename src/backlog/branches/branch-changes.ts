// Finds what a branch has changed by blob IDs alone, before any file is read.
import type { Commit } from "../../git/commits.js";
import { groupBy, unique, uniqueBy } from "../../support/collections.js";
import { nameOf } from "../../support/paths.js";
import { byCodePoint } from "../../support/text.js";
import type { Edit, Side } from "./sides.js";
import type { Snapshot, SnapshotReader, UnitVersion } from "./snapshot.js";

/** A unit that a branch has changed, in a way that the checkout has not taken over. */
export interface BranchChange extends UnitVersion {
  side: Side;
  /** The last versions of the unit's files that both sides had. */
  base: Snapshot;
  /** The paths at which `files` and `base` differ. */
  changed: string[];
  /** The last commit that changed it. Undefined for edits that are not committed. */
  lastCommit?: Commit;
  /** The units that the branch has, and those that it had at the fork and has no longer. */
  places: ReadonlySet<string>;
  gone: UnitVersion[];
}

const MOST_VERSIONS_TRIED = 20;

export function changesOf(side: Side, reader: SnapshotReader): BranchChange[] {
  if (differences(side.files, side.atFork).length === 0) return [];
  const [units, unitsAtFork] = [reader.unitsOf(side.files), reader.unitsOf(side.atFork)];
  const places = new Set(units.keys());
  const gone = [...unitsAtFork.values()].filter(({ unit }) => !places.has(unit.place));
  return [...units.values()].flatMap(({ unit, files }) => {
    const atFork = unitsAtFork.get(unit.place)?.files ?? new Map<string, string>();
    const base = new Map(atFork);
    for (const path of differences(files, atFork)) {
      const shared =
        sharedVersion(side, path, side.settledEdits(path)) ?? atFork.get(path) ?? squashedVersion(side, path);
      if (shared) base.set(path, shared);
    }
    const changed = differences(files, base);
    if (changed.length === 0) return [];
    const isCommitted = changed.every((path) => files.get(path) === side.committed.get(path));
    const commits = changed.flatMap((path) => side.edits.get(path)?.[0]?.commit ?? []);
    const [newest = side.fork.commits[0]] = commits.sort((a, b) => b.committedAt - a.committedAt);
    return { side, unit, files, base, changed, places, gone, lastCommit: isCommitted ? newest : undefined };
  });
}

export function differences(a: Snapshot, b: Snapshot): string[] {
  return unique([...a.keys(), ...b.keys()]).filter((path) => a.get(path) !== b.get(path));
}

/**
 * The branch's newest version of a file that `others` have had too. A squash merge, a rebase and a cherry-pick
 * leave no ancestry, but they do leave the same blob.
 */
export function sharedVersion({ files, edits, fork }: Side, path: string, others: readonly Edit[]): string | undefined {
  const isShared = (blob?: string): boolean => blob !== undefined && others.some((edit) => edit.blob === blob);
  if (isShared(files.get(path))) return files.get(path);
  const isOwn = (hash: string): boolean => fork.commits.some((commit) => commit.hash === hash);
  for (const { blob, commit } of edits.get(path) ?? []) {
    if (isShared(blob)) return blob;
    // The branch has merged the checkout's version, so the fork is newer than what comes before.
    if (!commit.parents.slice(1).every(isOwn)) break;
  }
  return undefined;
}

/** Where both sides made a file, as after a squash merge with edits: the branch's version of that time. */
function squashedVersion({ edits, settledEdits }: Side, path: string): string | undefined {
  const arrivedAt = settledEdits(path).at(-1)?.commit.committedAt ?? 0;
  return edits.get(path)?.find(({ commit }) => commit.committedAt <= arrivedAt)?.blob;
}

/** The first versions of a file that the checkout has had since the branch last changed it. */
export function laterVersions({ side, files }: BranchChange, path: string): string[] {
  const last = side.edits.get(path)?.[0];
  if (!last || last.blob !== files.get(path)) return [];
  const later = side.settledEdits(path).filter(({ commit }) => commit.committedAt >= last.commit.committedAt);
  return later
    .flatMap(({ blob }) => blob ?? [])
    .reverse()
    .slice(0, MOST_VERSIONS_TRIED);
}

/** The changes in the order of merging: the trunk's, then oldest first. Those that another has built on are left out. */
export function inMergeOrder(changes: BranchChange[]): BranchChange[] {
  const ofBranches = changes.filter(({ side }) => !side.fork.isTrunk).sort(byNaturalHome);
  const live = [...groupBy(ofBranches, ({ unit }) => unit.place).values()].flatMap((ofUnit) => {
    const distinct = uniqueBy(ofUnit, ({ files, base }) => [...files, ...base].join());
    return distinct.filter((change) => !distinct.some((other) => builtOn(other, change) && !builtOn(change, other)));
  });
  const changedAt = ({ lastCommit }: BranchChange): number => lastCommit?.committedAt ?? Number.MAX_SAFE_INTEGER;
  live.sort((a, b) => changedAt(a) - changedAt(b) || byCodePoint(a.side.work.name, b.side.work.name));
  return [...changes.filter(({ side }) => side.fork.isTrunk), ...live];
}

function builtOn(later: BranchChange, { lastCommit }: BranchChange): boolean {
  return lastCommit !== undefined && later.side.fork.ancestors.has(lastCommit.hash);
}

/** Of branches with the same change: one that has committed it, is named after the feature, is local, has least on top. */
function byNaturalHome(a: BranchChange, b: BranchChange): number {
  const isNamed = ({ side, unit }: BranchChange): number => Number(side.work.name.includes(nameOf(unit.place)));
  const [first, second] = [a.side.fork, b.side.fork];
  return (
    Number(!a.lastCommit) - Number(!b.lastCommit) ||
    isNamed(b) - isNamed(a) ||
    Number(first.branch.remote) - Number(second.branch.remote) ||
    first.commits.length - second.commits.length ||
    byCodePoint(first.branch.name, second.branch.name)
  );
}
