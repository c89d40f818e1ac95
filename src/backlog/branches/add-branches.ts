import type { TreeLayout } from "../../formats/reader/tree-layout.js";
import { BlobReader } from "../../git/blob-reader.js";
import type { ProjectCheckout, ProjectInRepo } from "../../git/project-repositories.js";
import { yieldToEventLoop } from "../../support/async.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { GitError } from "../../support/errors.js";
import { pathBelow } from "../../support/paths.js";
import { listSome } from "../../support/text.js";
import { Cache } from "../../workspace/cache.js";
import type { Config } from "../../workspace/config.js";
import type { Project } from "../../workspace/discovery/project.js";
import type { Repository } from "../../workspace/repository.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Contents } from "../work.js";
import { type BranchChange, changesOf, inMergeOrder } from "./branch-changes.js";
import { findBranches } from "./find-branches.js";
import { type BranchFacts, forksOf, readBranchFacts } from "./forks.js";
import { ProjectMerge } from "./project-merge.js";
import { type Side, sidesOf } from "./sides.js";
import { SnapshotReader } from "./snapshot.js";

/** What git says of a checkout's branches is asked once, however many projects it holds. */
const factsByCheckout = new WeakMap<Repository, Promise<CheckoutFacts>>();

interface CheckoutFacts {
  /** Undefined where there is no branch. */
  facts?: BranchFacts;
  /** What could not be known. */
  reasons: string[];
}

/** Merges the work of unmerged branches and linked worktrees into a project's contents, with notes on what was left out. */
export async function withBranchWork(
  contents: Contents,
  project: Project,
  member: ProjectCheckout | undefined,
  workspace: Workspace,
): Promise<Contents> {
  const note = (reason: string): void => void contents.notes.push({ project: project.name, reason });
  try {
    if (!member) throw new GitError("there is no git repository");
    const { repository, prefix } = member;
    const { facts, reasons } = await getOrCreate(factsByCheckout, repository, () => readFacts(member, workspace));
    reasons.forEach(note);
    if (!facts?.branches.length) return contents;
    const layout = (await member.openLog()).layouts.get(project) as TreeLayout;
    const reader = new SnapshotReader(prefix, layout, new BlobReader(repository), workspace.config.taskRules);
    const sides = await sidesOf(member, reader, facts, forksOf(facts), workspace);
    return await mergeSides({ project, contents, sides, reader, facts, note }, workspace.config);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    note(`no branches, as ${error.message}`);
    return contents;
  }
}

async function readFacts(
  { repository, members, head, openLog }: ProjectCheckout,
  workspace: Workspace,
): Promise<CheckoutFacts> {
  const { commit, branch, shallow } = await head();
  if (!commit) throw new GitError("it has no commits");
  const branches = await findBranches(repository, commit, workspace.config.branchMaxAgeDays);
  const reasons = branch ? [] : ["HEAD is detached, so branches are compared with that commit"];
  if (branches.length === 0) return { reasons };
  if (shallow.length && branches.some(({ isTooOld }) => !isTooOld))
    reasons.push("the clone is shallow, so where a branch forked may be unknown");

  const cache = new Cache<BranchFacts>(workspace, (members[0] as ProjectInRepo).project, "branches");
  const layoutInputs = members.map(({ prefix, project }) => [prefix, project.name, project.rules.located]);
  const inputs = [commit, branches, shallow, layoutInputs];
  let facts = cache.get("facts", inputs);
  if (!facts) {
    const { log, layouts } = await openLog();
    const holdsTasks = (path: string): boolean =>
      members.some(({ project, prefix }) => {
        const own = pathBelow(prefix, path);
        return own && layouts.get(project)?.groupOf(own);
      });
    facts = await readBranchFacts(log, commit, branches, holdsTasks);
    cache.set("facts", facts, inputs);
  }
  cache.save();
  return { facts, reasons };
}

interface Merge {
  project: Project;
  contents: Contents;
  sides: Side[];
  reader: SnapshotReader;
  facts: BranchFacts;
  note(reason: string): void;
}

async function mergeSides({ project, contents, sides, reader, facts, note }: Merge, config: Config): Promise<Contents> {
  let merged = contents;
  const all = sides.flatMap((side) => changesOf(side, reader));
  const changes = inMergeOrder(all.filter(({ side }) => !side.fork.branch.isTooOld));
  const trunk = sides.find(({ fork }) => fork.isTrunk);

  if (changes.length || trunk) {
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
    merged = { ...contents, ...merge.contents(), diagnostics: [...contents.diagnostics, ...merge.diagnostics] };
  }
  if (reader.hasGaps) note("some files on branches are not in the clone, or too large, and were left out");
  const tooOld = unique(all.filter((change) => isMissed(change, project, changes)).map(({ side }) => side.work.name));
  const limit = `${config.branchMaxAgeDays} days (rules.branch_max_age_days)`;
  if (tooOld.length) note(`task changes on ${listSome(tooOld, 3)} were left out, as they are older than ${limit}`);
  return merged;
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
