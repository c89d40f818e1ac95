import type { Commit } from "../git/commits.js";
import type { ProjectInRepo } from "../git/project-repositories.js";
import type { TaskArchive } from "../git/task-archive.js";
import { once } from "../support/async.js";
import { groupBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import type { LineOfWork } from "./lines-of-work.js";
import { findRenamedFeature, type TitlesOf } from "./namesakes.js";
import { type Snapshot, sameContent, snapshotOfTree, type Unit } from "./snapshot.js";

/** A file that a line of work has changed since it forked, in a way that the checkout has not taken over. */
export interface ChangedFile {
  path: string;
  /** Its path in the checkout, which differs where the line has renamed or archived the feature. */
  formerPath: string;
  /** The last version that both sides had. */
  base?: string;
  checkoutChanged: boolean;
  /** Versions that the checkout has had since the line last changed it. One may be a squash merge. */
  laterVersions: string[];
}

/** One line's copy of a unit that it has changed. */
export interface Offer {
  line: LineOfWork;
  snapshot: Snapshot;
  unit: Unit;
  /** The checkout's copy, which it would replace. */
  replaces?: Unit;
  changed: ChangedFile[];
  /** The last commit that changed it. Undefined for edits that are not committed. */
  lastChange?: Commit;
  ancestors: () => ReadonlySet<string>;
}

export interface Checkout {
  archive: TaskArchive;
  member: ProjectInRepo;
  snapshot: Snapshot;
  titlesOf: TitlesOf;
  /** HEAD and all before it. */
  commits: ReadonlySet<string>;
}

const MOST_VERSIONS_TRIED = 20;

interface Edit {
  path: string;
  blob?: string;
  commit: Commit;
}

/** What a line of work has that the checkout lacks, judged by content since their fork. */
export function offersOf(line: LineOfWork, onDisk: Snapshot | undefined, checkout: Checkout): Offer[] {
  const { archive, member } = checkout;
  const { graph } = archive;
  const fork = graph.forkOf(line.tip, checkout.commits);
  const base = snapshotOfTree(archive.filesAt(fork), member);
  const committed = snapshotOfTree(archive.filesAt(line.tip), member);
  const snapshot = onDisk ?? committed;
  const ancestors = once(() => graph.reach([line.tip]));
  const theirs = once(() => editsIn(graph.reach([line.tip], checkout.commits), checkout));
  const ours = once(() => editsIn(new Set([...checkout.commits].filter((hash) => !ancestors().has(hash))), checkout));

  const changeOf = (path: string, formerPath: string): ChangedFile | undefined => {
    const ids = snapshot.idsOf(path);
    const current = checkout.snapshot.idsOf(formerPath);
    if (path === formerPath && (sameContent(ids, base.idsOf(path)) || sameContent(ids, current))) return undefined;
    // A squash merge leaves no ancestry, but it does leave the branch's version of the file in the checkout's history.
    const wasTaken = (blob?: string): boolean =>
      Boolean(
        blob &&
          ours()
            .get(path)
            ?.some((edit) => edit.blob === blob),
      );
    if (ids.some(wasTaken)) return undefined;
    const [ourEdits, theirEdits] = [ours().get(path) ?? [], theirs().get(path) ?? []];
    // Where both sides made the file, as after a squash merge with edits, the line's version of that time is the common one.
    const arrivedAt = ourEdits.at(-1)?.commit.committedAt ?? 0;
    const squashed = theirEdits.find(({ commit }) => commit.committedAt <= arrivedAt);
    const common = theirEdits.find(({ blob }) => wasTaken(blob))?.blob ?? base.idsOf(formerPath)[0] ?? squashed?.blob;
    if (common && (current.length === 0 || (path === formerPath && ids.includes(common)))) return undefined;
    const changedAt = sameContent(ids, committed.idsOf(path))
      ? (theirEdits[0]?.commit.committedAt ?? Infinity)
      : Infinity;
    const laterVersions = ourEdits
      .filter(({ commit }) => commit.committedAt >= changedAt)
      .slice(-MOST_VERSIONS_TRIED)
      .flatMap(({ blob }) => blob ?? []);
    return {
      path,
      formerPath,
      base: common,
      laterVersions,
      checkoutChanged: !sameContent(current, common ? [common] : []),
    };
  };

  return [...snapshot.units.values()].flatMap((unit) => {
    if (unit.paths.every((path) => sameContent(snapshot.idsOf(path), base.idsOf(path)))) return [];
    const own = checkout.snapshot.units.get(unit.place);
    const namesake = own ? undefined : findRenamedFeature(unit, snapshot, checkout.snapshot, checkout.titlesOf);
    // The checkout has since archived, renamed or dropped it.
    const wasHere = (): boolean => base.units.has(unit.place) || unit.paths.some((path) => ours().has(path));
    if (!own && (wasHere() || (namesake && !base.units.has(namesake.place)))) return [];
    const changed = unit.paths.flatMap(
      (path) => changeOf(path, namesake ? namesake.place + path.slice(unit.place.length) : path) ?? [],
    );
    const isCommitted = changed.every(({ path }) => sameContent(snapshot.idsOf(path), committed.idsOf(path)));
    const edits = changed
      .flatMap(({ path }) => theirs().get(path)?.[0] ?? [])
      .sort((a, b) => b.commit.committedAt - a.commit.committedAt);
    const lastChange = isCommitted ? (edits[0]?.commit ?? graph.commits.get(line.tip)) : undefined;
    return changed.length ? [{ line, snapshot, unit, replaces: own ?? namesake, changed, lastChange, ancestors }] : [];
  });
}

/** By path from the project's root, newest first. */
function editsIn(hashes: ReadonlySet<string>, { archive, member }: Checkout): Map<string, Edit[]> {
  const edits: Edit[] = [];
  for (const commit of archive.graph.commits.values()) {
    // Against its first parent, a merge into a branch shows the other side's work as its own.
    const isMergeIntoBranch =
      commit.parents.length > 1 && commit.parents.slice(1).some((parent) => !hashes.has(parent));
    for (const change of hashes.has(commit.hash) && !isMergeIntoBranch ? archive.changesOf(commit.hash) : []) {
      const path = pathBelow(member.prefix, change.path);
      if (path) edits.push({ path, blob: change.after, commit });
    }
  }
  return groupBy(edits, ({ path }) => path);
}
