import type { FileChange } from "../../git/changes.js";
import type { CommitLog } from "../../git/commit-log.js";
import { type Commit, CommitGraph, commonAncestor } from "../../git/commits.js";
import { unique } from "../../support/collections.js";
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

/** What git says about the branches that touch task files. It is plain data, so that it can be cached. */
export interface BranchFacts {
  head: string;
  branches: Branch[];
  /** The commit that all forks come from, if there is one. */
  oldest?: string;
  /** Those after `oldest`, newest first. */
  commits: Commit[];
  /** What each of them did to task files, by its hash. */
  changes: Record<string, FileChange[]>;
  /** The task files of HEAD, and how each tip and base differs from them. */
  files: FileChange[];
  differences: Record<string, FileChange[]>;
}

export interface Forks {
  /** The trunk comes first. */
  forks: Fork[];
  /** The commits of the checkout and the trunk since the oldest fork, newest first. */
  settled: Commit[];
}

/** Asks git only about the commits since the forks. */
export async function readBranchFacts(
  log: CommitLog,
  head: string,
  all: Branch[],
  holdsTasks: (path: string) => boolean,
): Promise<BranchFacts> {
  const { top } = log.repository;
  const onTasks = (changes: FileChange[]): FileChange[] => changes.filter(({ path }) => holdsTasks(path));
  const unmerged = await CommitGraph.read(top, [...all.map(({ tip }) => tip), `^${head}`]);
  await log.readChanges([...unmerged.commits.values()]);
  const touchesTasks = (hash: string): boolean => onTasks(log.changesOf(hash)).length > 0;
  // A remote-tracking branch says nothing that the local branch built on it does not.
  const isBehindLocal = (branch: Branch): boolean =>
    branch.remote &&
    all.some(
      ({ remote, name, tip }) => !remote && name === localNameOf(branch) && unmerged.reach([tip]).has(branch.tip),
    );
  const branches = all.filter(
    (branch) => !isBehindLocal(branch) && (branch.worktree || [...unmerged.reach([branch.tip])].some(touchesTasks)),
  );
  const facts: BranchFacts = { head, branches, commits: [], changes: {}, files: [], differences: {} };
  if (branches.length === 0) return facts;

  const tips = branches.map(({ tip }) => tip);
  const meetings = tips.map((tip) => [...unmerged.reach([tip])].filter((hash) => !unmerged.commits.has(hash)));
  const oldest = meetings.every(({ length }) => length)
    ? await commonAncestor(top, unique(meetings.flat()))
    : undefined;
  const graph =
    oldest === head ? unmerged : await CommitGraph.read(top, [head, ...tips, ...(oldest ? [`^${oldest}`] : [])]);
  const commits = [...graph.commits.values()];
  const bases = forksOf({ ...facts, oldest, commits }).forks.flatMap(({ base }) => base ?? []);
  const [[files, differences]] = await Promise.all([log.filesOf(head, [...tips, ...bases]), log.readChanges(commits)]);
  return {
    ...facts,
    oldest,
    commits,
    changes: Object.fromEntries(commits.map(({ hash }) => [hash, onTasks(log.changesOf(hash))])),
    files: onTasks(files),
    differences: Object.fromEntries([...differences].map(([hash, changes]) => [hash, onTasks(changes)])),
  };
}

export function forksOf({ head, branches, oldest, commits }: BranchFacts): Forks {
  const graph = new CommitGraph(commits);
  const inCheckout = graph.reach([head]);
  const leadOf = ({ tip }: Branch): number => graph.reach([tip], inCheckout).size;
  // Of a local and a remote default branch, the one that is further on.
  const [trunk] = branches
    .filter(({ isDefault, isTooOld }) => isDefault && !isTooOld)
    .sort((a, b) => leadOf(b) - leadOf(a));
  const settled = trunk ? graph.reach([head, trunk.tip]) : inCheckout;
  const forks = unique([...(trunk ? [trunk] : []), ...branches]).map((branch): Fork => {
    const ours = branch === trunk ? inCheckout : settled;
    const ancestors = graph.reach([branch.tip]);
    return {
      branch,
      base: commits.find(({ hash }) => ancestors.has(hash) && ours.has(hash))?.hash ?? oldest,
      commits: commits.filter(({ hash }) => ancestors.has(hash) && !ours.has(hash)),
      ancestors,
      isTrunk: branch === trunk,
    };
  });
  return { forks, settled: commits.filter(({ hash }) => settled.has(hash)) };
}

/** The files of HEAD, a tip or a base, as changes to apply to an empty folder. */
export function filesAt({ files, differences }: BranchFacts, commit: string | undefined): FileChange[] {
  return commit ? [...files, ...(differences[commit] ?? [])] : [];
}
