import type { Contents } from "../backlog/portfolio.js";
import { globsOf } from "../discovery/configured-globs.js";
import type { Project } from "../discovery/project.js";
import { GitNotes, type ProjectInRepo, repositoriesOf } from "../git/project-repositories.js";
import { headCommit, headOnDisk, isDetached, shallowCommits } from "../git/refs.js";
import { GitError } from "../git/run-git.js";
import { TaskArchive } from "../git/task-archive.js";
import { mapFewAtOnce } from "../support/async.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Repository } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import { CopyReader } from "./copies.js";
import { type LineOfWork, linesOfWork } from "./lines-of-work.js";
import { titleReader } from "./namesakes.js";
import { type Offer, offersOf } from "./offers.js";
import { snapshotOfCheckout, snapshotOfWorktree } from "./snapshot.js";
import { notYetOnTrunk, trunkAmong } from "./trunk.js";
import { withCopies } from "./with-copies.js";

interface Job {
  workspace: Workspace;
  contents: Map<Project, Contents>;
  diagnostics: Diagnostic[];
  notes: GitNotes;
}

/** Puts the work of unmerged branches and linked worktrees into `contents`. Returns notes on what it could not know. */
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
  const found = await linesOfWork(repository, head, workspace.config.branchMaxAgeDays);
  if (isDetached(repository)) notes.add(members, "HEAD is detached, so branches are compared with that commit");
  if (found.length === 0) return;
  const globs = await globsOf(workspace);
  const archive = await TaskArchive.open(repository, [head, ...found.map(({ tip }) => tip)], workspace, globs);
  const commits = archive.graph.reach([head]);
  if (shallowCommits(repository).size)
    notes.add(members, "the clone is shallow, so where a branch forked may be unknown");

  // A remote-tracking branch says nothing that the local branch built on it does not.
  const isBehindLocal = ({ name, tip, remote }: LineOfWork): boolean =>
    remote &&
    found.some(
      (local) => !local.remote && name.endsWith(`/${local.name}`) && archive.graph.reach([local.tip], commits).has(tip),
    );
  const lines = found.filter((line) => !isBehindLocal(line));
  const titlesOf = await titleReader(archive, commits, workspace.config.taskRules);
  const trunk = trunkAmong(lines, archive.graph);
  const offers: Offer[][] = [];
  for (const member of members) {
    const checkout = { archive, member, commits, titlesOf, snapshot: snapshotOfCheckout(member.project, head.length) };
    const byLine: Offer[][] = [];
    for (const line of lines)
      byLine.push(
        offersOf(
          line,
          line.worktree ? await snapshotOfWorktree(line.worktree, member, globs, head.length) : undefined,
          checkout,
        ),
      );
    offers.push(notYetOnTrunk(byLine, trunk, checkout));
  }
  const reader = new CopyReader(archive, workspace.config.taskRules);
  await reader.fetch(offers.flat());
  for (const [index, { project }] of members.entries()) {
    const contents = job.contents.get(project) as Contents;
    const copies = await Promise.all((offers[index] ?? []).map((offer) => reader.copyOf(offer, contents)));
    const adding = copies.filter((copy) => copy !== undefined);
    job.contents.set(project, withCopies({ project, contents, trunk: trunk?.line }, adding, job.diagnostics));
  }
  if (reader.hasGaps)
    notes.add(members, "some files on branches are not in the clone, or too large, and were left out");
}
