import { join } from "node:path";
import type { Contents } from "../backlog/portfolio.js";
import { globsOf } from "../discovery/configured-globs.js";
import { discoverAt } from "../discovery/discover.js";
import type { Project } from "../discovery/project.js";
import { BlobReader } from "../git/blob-reader.js";
import type { CommitLog } from "../git/commit-log.js";
import { openLog } from "../git/open-log.js";
import { GitNotes, type ProjectInRepo, repositoriesOf } from "../git/project-repositories.js";
import { headCommit, headOnDisk, isDetached, shallowCommits } from "../git/refs.js";
import { GitError } from "../git/run-git.js";
import { mapFewAtOnce, yieldToEventLoop } from "../support/async.js";
import { append, unique } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { listSome } from "../support/text.js";
import { isSparse, type Repository, realPathOr } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import { type BranchChange, changesOf, editsIn, inMergeOrder, type Side } from "./branch-changes.js";
import { findBranches } from "./find-branches.js";
import { type Forks, readForks } from "./forks.js";
import { ProjectMerge } from "./project-merge.js";
import { SnapshotReader } from "./snapshot.js";

interface Job {
  workspace: Workspace;
  contents: Map<Project, Contents>;
  diagnostics: Diagnostic[];
  notes: GitNotes;
}

interface RepositoryJob extends Job, Forks {
  head: string;
  log: CommitLog;
}

/** Merges the work of unmerged branches and linked worktrees into `contents`. Returns notes on what was left out. */
export async function addBranches(
  workspace: Workspace,
  contents: Map<Project, Contents>,
  diagnostics: Diagnostic[],
): Promise<string[]> {
  const notes = new GitNotes();
  const { groups, without } = repositoriesOf([...contents.keys()]);
  notes.add(without, "no branches, as there is no git repository");
  await mapFewAtOnce(groups, ({ repository, members }) =>
    addRepository(repository, members, { workspace, contents, diagnostics, notes }).catch((error) => {
      if (!(error instanceof GitError)) throw error;
      notes.add(members, `no branches, as ${error.message}`);
    }),
  );
  return notes.lines();
}

async function addRepository(repository: Repository, members: ProjectInRepo[], job: Job): Promise<void> {
  const { workspace, notes } = job;
  const head = headOnDisk(repository) ?? (await headCommit(repository));
  const branches = await findBranches(repository, head, workspace.config.branchMaxAgeDays);
  if (isDetached(repository)) notes.add(members, "HEAD is detached, so branches are compared with that commit");
  if (branches.length === 0) return;
  if (shallowCommits(repository).size && branches.some(({ isTooOld }) => !isTooOld))
    notes.add(members, "the clone is shallow, so where a branch forked may be unknown");

  const { log, layouts } = openLog(repository, members);
  const blobs = new BlobReader(repository);
  const readers = [...layouts].map(([member, layout]) => ({
    member,
    reader: new SnapshotReader(member.prefix, layout, blobs, workspace.config.taskRules),
  }));
  const forks = await readForks(log, head, branches, (path) => readers.some(({ reader }) => reader.ownPath(path)));
  if (forks)
    for (const { member, reader } of readers) await addProject(member, reader, { ...job, ...forks, head, log });
}

async function addProject(member: ProjectInRepo, reader: SnapshotReader, job: RepositoryJob): Promise<void> {
  const { project } = member;
  const { head, notes } = job;
  const sides = await sidesOf(member, reader, job);
  const all = sides.flatMap((side) => changesOf(side, reader));
  const changes = inMergeOrder(all.filter(({ side }) => !side.fork.branch.isTooOld));
  const trunk = sides.find(({ fork }) => fork.isTrunk);

  if (changes.length || trunk) {
    const contents = job.contents.get(project) as Contents;
    const files = reader.ofFolder(project, reader.ofCommit(job.filesOf(head)), head.length);
    const merge = new ProjectMerge(project, contents, files, reader);
    reader.expect(merge.blobsFor(changes));
    for (const change of changes.filter(({ side }) => side === trunk)) await merge.add(change);
    if (trunk) merge.removeGone(trunk);
    for (const change of changes.filter(({ side }) => side !== trunk)) {
      await merge.add(change);
      await yieldToEventLoop();
    }
    job.contents.set(project, { ...contents, ...merge.contents() });
    append(job.diagnostics, merge.diagnostics);
  }
  if (reader.hasGaps)
    notes.add([member], "some files on branches are not in the clone, or too large, and were left out");
  const tooOld = unique(all.filter((change) => isMissed(change, project, changes)).map(({ side }) => side.work.name));
  if (tooOld.length) {
    const age = `older than ${job.workspace.config.branchMaxAgeDays} days (rules.branch_max_age_days)`;
    notes.add(
      [member],
      `task changes on ${listSome(tooOld, 3)} were left out, as ${tooOld.length > 1 ? "these branches are" : "that branch is"} ${age}`,
    );
  }
}

/** Whether a change is on a branch that is too old, and would count otherwise. */
function isMissed(change: BranchChange, { units }: Project, merged: readonly BranchChange[]): boolean {
  const { side, unit, base, changed, lastCommit } = change;
  if (!side.fork.branch.isTooOld) return false;
  const wasHere = base.size > 0 || changed.some((path) => side.settledEdits(path).length);
  if (wasHere && !units.some(({ place }) => place === unit.place)) return false;
  const isBuiltOn = merged.some((other) => other.side.fork.ancestors.has(lastCommit?.hash ?? ""));
  return !isBuiltOn && changed.some((path) => !unit.documents.includes(path));
}

async function sidesOf(member: ProjectInRepo, reader: SnapshotReader, job: RepositoryJob): Promise<Side[]> {
  const settled = editsIn(job.settled, job.log, reader);
  const sides: Side[] = [];
  for (const fork of job.forks) {
    const { name, tip, worktree: checkout } = fork.branch;
    const committed = reader.ofCommit(job.filesOf(tip));
    const worktree = checkout && (await projectIn(checkout, member, job.workspace));
    sides.push({
      fork,
      work: { name, tip, worktree },
      committed,
      files: checkout && worktree ? reader.ofFolder(worktree, committed, tip.length, isSparse(checkout)) : committed,
      atFork: reader.ofCommit(fork.base ? job.filesOf(fork.base) : []),
      edits: editsIn(fork.commits, job.log, reader),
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
