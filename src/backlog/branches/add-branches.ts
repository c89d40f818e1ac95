import { BlobReader } from "../../git/blob-reader.js";
import { openLog } from "../../git/open-log.js";
import { GitNotes, type ProjectInRepo, repositoriesOf } from "../../git/project-repositories.js";
import { headCommit, headOnDisk, isDetached, shallowCommits } from "../../git/refs.js";
import { GitError } from "../../git/run-git.js";
import { mapFewAtOnce, yieldToEventLoop } from "../../support/async.js";
import { append, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { listSome } from "../../support/text.js";
import { Cache } from "../../workspace/cache.js";
import type { Project } from "../../workspace/discovery/project.js";
import type { Repository } from "../../workspace/repository.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Contents } from "../portfolio.js";
import { type BranchChange, changesOf, inMergeOrder } from "./branch-changes.js";
import { findBranches } from "./find-branches.js";
import { type BranchFacts, forksOf, readBranchFacts } from "./forks.js";
import { ProjectMerge } from "./project-merge.js";
import { type Side, sidesOf } from "./sides.js";
import { SnapshotReader } from "./snapshot.js";

interface Job {
  workspace: Workspace;
  contents: Map<Project, Contents>;
  diagnostics: Diagnostic[];
  notes: GitNotes;
  cache: Cache<BranchFacts>;
}

/** Merges the work of unmerged branches and linked worktrees into `contents`. Returns notes on what was left out. */
export async function addBranches(
  workspace: Workspace,
  contents: Map<Project, Contents>,
  diagnostics: Diagnostic[],
): Promise<string[]> {
  const notes = new GitNotes();
  const cache = new Cache<BranchFacts>(workspace, "branches");
  const { groups, without } = repositoriesOf([...contents.keys()]);
  notes.add(without, "no branches, as there is no git repository");
  await mapFewAtOnce(groups, ({ repository, members }) =>
    addRepository(repository, members, { workspace, contents, diagnostics, notes, cache }).catch((error) => {
      if (!(error instanceof GitError)) throw error;
      notes.add(members, `no branches, as ${error.message}`);
    }),
  );
  cache.prune().save();
  return notes.lines();
}

async function addRepository(repository: Repository, members: ProjectInRepo[], job: Job): Promise<void> {
  const { workspace, notes } = job;
  const head = headOnDisk(repository) ?? (await headCommit(repository));
  const branches = await findBranches(repository, head, workspace.config.branchMaxAgeDays);
  if (isDetached(repository)) notes.add(members, "HEAD is detached, so branches are compared with that commit");
  if (branches.length === 0) return;
  const shallow = [...shallowCommits(repository)];
  if (shallow.length && branches.some(({ isTooOld }) => !isTooOld))
    notes.add(members, "the clone is shallow, so where a branch forked may be unknown");

  const { log, layouts } = openLog(repository, members);
  const blobs = new BlobReader(repository);
  const readers = [...layouts].map(([member, layout]) => ({
    member,
    reader: new SnapshotReader(member.prefix, layout, blobs, workspace.config.taskRules),
  }));
  const layoutInputs = members.map(({ prefix, project }) => [prefix, project.name, project.rules.located]);
  const inputs = [head, branches, shallow, layoutInputs];
  let facts = job.cache.get(repository.top, inputs);
  if (!facts) {
    facts = await readBranchFacts(log, head, branches, (path) => readers.some(({ reader }) => reader.ownPath(path)));
    job.cache.set(repository.top, facts, inputs);
  }
  const forks = forksOf(facts);
  for (const { member, reader } of facts.branches.length ? readers : [])
    await addProject(member, await sidesOf(member, reader, facts, forks, workspace), reader, facts, job);
}

async function addProject(
  member: ProjectInRepo,
  sides: Side[],
  reader: SnapshotReader,
  facts: BranchFacts,
  job: Job,
): Promise<void> {
  const { project } = member;
  const note = (reason: string): void => job.notes.add([member], reason);
  const all = sides.flatMap((side) => changesOf(side, reader));
  const changes = inMergeOrder(all.filter(({ side }) => !side.fork.branch.isTooOld));
  const trunk = sides.find(({ fork }) => fork.isTrunk);

  if (changes.length || trunk) {
    const contents = job.contents.get(project) as Contents;
    const files = await reader.ofFolder(project, reader.ofCommit(facts.files), facts.head.length);
    const merge = new ProjectMerge(project, contents, files, reader);
    reader.expect(merge.blobsFor(changes));
    for (const change of changes.filter(({ side }) => side === trunk)) await merge.add(change);
    // A unit that seems to be gone may have moved to where it could not be read.
    const gone = trunk && !reader.hasGaps ? merge.removeGone(trunk) : [];
    if (gone.length) note(`${trunk?.work.name} has removed ${listSome(gone, 3)}, which the checkout still has`);
    for (const change of changes.filter(({ side }) => side !== trunk)) {
      await merge.add(change);
      await yieldToEventLoop();
    }
    job.contents.set(project, { ...contents, ...merge.contents() });
    append(job.diagnostics, merge.diagnostics);
  }
  if (reader.hasGaps) note("some files on branches are not in the clone, or too large, and were left out");
  const tooOld = unique(all.filter((change) => isMissed(change, project, changes)).map(({ side }) => side.work.name));
  const limit = `${job.workspace.config.branchMaxAgeDays} days (rules.branch_max_age_days)`;
  if (tooOld.length) note(`task changes on ${listSome(tooOld, 3)} were left out, as they are older than ${limit}`);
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
