import type { FileChange } from "../git/changes.js";
import type { CommitLog } from "../git/commit-log.js";
import { type Commit, CommitGraph, commonAncestor } from "../git/commits.js";
import { unique } from "../support/collections.js";
import { type Branch, localNameOf } from "./find-branches.js";

/** A branch, and where it left the commits that it is to be merged with. */
export interface Fork {
  branch: Branch;
  /** The newest commit that both have. Undefined where they have none, or a shallow clone hides it. */
  base?: string;
  /** The commits that only the branch has, newest first. */
  commits: Commit[];
  /** The tip and its ancestors, as far back as git was asked. */
  ancestors: ReadonlySet<string>;
  /** While another branch is checked out, the default branch is merged first, and the others then with both. */
  isTrunk: boolean;
}

export interface Forks {
  /** The trunk comes first. */
  forks: Fork[];
  /** Those of the checkout and the trunk since the oldest fork, newest first. */
  settled: Commit[];
  /** For HEAD, a tip or a base. */
  filesOf(commit: string): FileChange[];
}

/** Asks git about the branches that touch task files, and only about the commits since they forked. */
export async function readForks(
  log: CommitLog,
  head: string,
  all: Branch[],
  holdsTasks: (path: string) => boolean,
): Promise<Forks | undefined> {
  const { top } = log.repository;
  const unmerged = await CommitGraph.read(top, [...all.map(({ tip }) => tip), `^${head}`]);
  await log.readChanges([...unmerged.commits.values()]);
  const touchesTasks = (hash: string): boolean => log.changesOf(hash).some(({ path }) => holdsTasks(path));
  const reached = new Map(all.map((branch) => [branch, unmerged.reach([branch.tip])]));
  const reachOf = (branch: Branch): Set<string> => reached.get(branch) as Set<string>;
  // A remote-tracking branch says nothing that the local branch built on it does not.
  const isBehindLocal = (branch: Branch): boolean =>
    branch.remote &&
    all.some((local) => !local.remote && local.name === localNameOf(branch) && reachOf(local).has(branch.tip));
  const branches = all.filter(
    (branch) => !isBehindLocal(branch) && (branch.worktree || [...reachOf(branch)].some(touchesTasks)),
  );
  if (branches.length === 0) return undefined;

  const meetings = branches.map((branch) => [...reachOf(branch)].filter((hash) => !unmerged.commits.has(hash)));
  const oldest = meetings.every(({ length }) => length)
    ? await commonAncestor(top, unique(meetings.flat()))
    : undefined;
  const tips = branches.map(({ tip }) => tip);
  const graph =
    oldest === head ? unmerged : await CommitGraph.read(top, [head, ...tips, ...(oldest ? [`^${oldest}`] : [])]);
  const inOrder = (isWanted: (hash: string) => boolean): Commit[] =>
    [...graph.commits.values()].filter(({ hash }) => isWanted(hash));

  const ownCommitsOf = (branch: Branch): number =>
    [...reachOf(branch)].filter((hash) => unmerged.commits.has(hash)).length;
  const [trunk] = branches
    .filter(({ isDefault, isTooOld }) => isDefault && !isTooOld)
    .sort((a, b) => ownCommitsOf(b) - ownCommitsOf(a));
  const inCheckout = graph.reach([head]);
  const settled = trunk ? graph.reach([head, trunk.tip]) : inCheckout;
  const forks = unique([...(trunk ? [trunk] : []), ...branches]).map((branch): Fork => {
    const ours = branch === trunk ? inCheckout : settled;
    const ancestors = graph.reach([branch.tip]);
    const base = graph.forkOf(branch.tip, ours) ?? oldest;
    const commits = inOrder((hash) => ancestors.has(hash) && !ours.has(hash));
    return { branch, base, commits, ancestors, isTrunk: branch === trunk };
  });
  const [filesOf] = await Promise.all([
    log.filesOf(head, [...tips, ...forks.flatMap(({ base }) => base ?? [])]),
    log.readChanges([...graph.commits.values()]),
  ]);
  return { forks, settled: inOrder((hash) => settled.has(hash)), filesOf };
}
