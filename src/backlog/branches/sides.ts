import { join } from "node:path";
import type { Commit } from "../../git/commits.js";
import type { ProjectInRepo } from "../../git/project-repositories.js";
import { groupBy } from "../../support/collections.js";
import { globsOf } from "../../workspace/discovery/configured-globs.js";
import { discoverAt } from "../../workspace/discovery/discover.js";
import type { Project } from "../../workspace/discovery/project.js";
import { isSparse, type Repository, realPathOr } from "../../workspace/repository.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { BranchWork } from "../work.js";
import { type BranchFacts, type Fork, type Forks, filesAt } from "./forks.js";
import type { Snapshot, SnapshotReader } from "./snapshot.js";

/** What one commit made of a file. It lacks `blob` where it removed it. */
export interface Edit {
  path: string;
  blob?: string;
  commit: Commit;
}

/** By path, newest first. */
type Edits = ReadonlyMap<string, Edit[]>;

/** One project on one branch. */
export interface Side {
  fork: Fork;
  work: BranchWork;
  /** With the edits in its worktree. */
  files: Snapshot;
  committed: Snapshot;
  atFork: Snapshot;
  edits: Edits;
  /** What the checkout and the trunk have made of a file since the fork, newest first. */
  settledEdits(path: string): Edit[];
}

export async function sidesOf(
  member: ProjectInRepo,
  reader: SnapshotReader,
  facts: BranchFacts,
  forks: Forks,
  workspace: Workspace,
): Promise<Side[]> {
  const settled = editsIn(forks.settled, facts, reader);
  const sides: Side[] = [];
  for (const fork of forks.forks) {
    const { name, tip, worktree: checkout } = fork.branch;
    const committed = reader.ofCommit(filesAt(facts, tip));
    const worktree = checkout && (await projectIn(checkout, member, workspace));
    sides.push({
      fork,
      work: { name, tip, worktree },
      committed,
      files:
        checkout && worktree ? await reader.ofFolder(worktree, committed, tip.length, isSparse(checkout)) : committed,
      atFork: reader.ofCommit(filesAt(facts, fork.base)),
      edits: editsIn(fork.commits, facts, reader),
      settledEdits: (path) => settled.get(path)?.filter(({ commit }) => !fork.ancestors.has(commit.hash)) ?? [],
    });
  }
  return sides;
}

async function projectIn(
  { top }: Repository,
  { project, prefix }: ProjectInRepo,
  workspace: Workspace,
): Promise<Project | undefined> {
  const dir = join(top, prefix);
  if (realPathOr(dir) !== dir) return undefined;
  const location = { name: project.name, path: project.path, dir };
  return (await discoverAt([location], await globsOf(workspace), { diagnostics: [], unreachable: [] }, false))[0];
}

function editsIn(commits: readonly Commit[], { changes }: BranchFacts, reader: SnapshotReader): Edits {
  const edits = commits.flatMap((commit) =>
    (changes[commit.hash] ?? []).flatMap(({ path: inRepository, after }) => {
      const path = reader.ownPath(inRepository);
      return path ? { path, blob: after, commit } : [];
    }),
  );
  return groupBy(edits, ({ path }) => path);
}
