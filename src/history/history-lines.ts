import { join } from "node:path";
import type { BranchWork, ProjectWork } from "../backlog/portfolio.js";
import type { CommitLog } from "../git/commit-log.js";
import { GitNotes, type ProjectInRepo, repositoriesOf } from "../git/project-repositories.js";
import { headCommit, headOnDisk, isDetached, NoCommitsError, shallowCommits } from "../git/refs.js";
import { GitError } from "../git/run-git.js";
import { mapFewAtOnce, once } from "../support/async.js";
import { uniqueBy } from "../support/collections.js";
import { readTextIfThere } from "../support/read-file.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Repository } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import type { CommittedProject } from "./committed-project.js";

/** The commits of one project up to a tip: its checkout's, or that of a branch which has changed its tasks. */
export interface HistoryLine {
  member: ProjectInRepo;
  work: ProjectWork;
  tip: string;
  branch?: string;
  /** The project on disk, where this line is checked out. */
  checkout?: Project;
  /** The commits whose parents a shallow clone lacks. */
  shallow: ReadonlySet<string>;
  /** All but the commits that its history depends on, for a cache. */
  inputs: unknown;
  /** Loads the code that reads commits, which a cached answer does without. */
  open(): Promise<OpenLine>;
}

export interface OpenLine {
  log: CommitLog;
  project: CommittedProject;
}

export interface LineOutcome {
  /** Some version of a task file could not be read. */
  hasGaps: boolean;
  /** Git knows at least one of its task files. */
  isCommitted: boolean;
}

/** Visits each project's checkout, then its branches. Returns notes on what git could not tell. */
export async function forEachLine(
  workspace: Workspace,
  works: readonly ProjectWork[],
  visit: (line: HistoryLine) => Promise<LineOutcome>,
  onNoCommits?: (project: Project) => void,
): Promise<string[]> {
  const notes = new GitNotes();
  const workOf = new Map(works.map((work) => [work.project, work]));
  const { groups, without } = repositoriesOf([...workOf.keys()]);
  notes.add(without, "no history, as there is no git repository");
  await mapFewAtOnce(groups, async ({ repository, members }) => {
    try {
      const head = headOnDisk(repository) ?? (await headCommit(repository));
      const shallow = shallowCommits(repository);
      const mailmap = readTextIfThere(join(repository.top, ".mailmap"));
      const open = opener(repository, members, workspace);
      for (const member of members) {
        const work = workOf.get(member.project) as ProjectWork;
        const { name, rules } = member.project;
        const inputs = [name, member.prefix, [...shallow], mailmap, rules.located, [...rules.rootEntries]];
        for (const end of [{ tip: head, checkout: member.project }, ...branchesOf(work)]) {
          const { hasGaps, isCommitted } = await visit({
            ...end,
            member,
            work,
            shallow,
            inputs,
            open: () => open(member),
          });
          if (hasGaps) notes.add([member], "history has gaps, as the clone lacks some versions of task files");
          if (member.prefix && !isCommitted) notes.add([member], "no history, as no task file is committed");
        }
      }
      if (shallow.size) notes.add(members, "history starts where the shallow clone does");
      if (isDetached(repository)) notes.add(members, "HEAD is detached, so history ends at that commit");
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      if (error instanceof NoCommitsError) for (const { project } of members) onNoCommits?.(project);
      notes.add(members, `no history, as ${error.message}`);
    }
  });
  return notes.lines();
}

function branchesOf({ files, features }: ProjectWork): Pick<HistoryLine, "tip" | "branch" | "checkout">[] {
  const all: BranchWork[] = [
    ...files.flatMap(({ source }) => source.merge?.branches ?? []),
    ...features.flatMap(({ branches }) => branches ?? []),
  ];
  return uniqueBy(all, ({ name }) => name).map(({ name, tip, worktree }) => ({
    tip,
    branch: name,
    checkout: worktree,
  }));
}

/** The projects of one repository share its log. */
function opener(
  repository: Repository,
  members: ProjectInRepo[],
  { config }: Workspace,
): (member: ProjectInRepo) => Promise<OpenLine> {
  const shared = once(async () => {
    const { openLog } = await import("../git/open-log.js");
    return openLog(repository, members);
  });
  return async (member) => {
    const [{ log, layouts }, { CommittedProject }] = await Promise.all([shared(), import("./committed-project.js")]);
    return { log, project: new CommittedProject(log, layouts.get(member) as never, config.taskRules) };
  };
}
