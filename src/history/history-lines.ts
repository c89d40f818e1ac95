import { join } from "node:path";
import type { PartInputs } from "../backlog/project-part.js";
import type { BranchWork, ProjectWork } from "../backlog/work.js";
import type { TreeLayout } from "../formats/reader/tree-layout.js";
import type { CommitLog } from "../git/commit-log.js";
import type { GitNote, ProjectCheckout, ProjectInRepo } from "../git/project-repositories.js";
import type { TaskRules } from "../lists/task-list.js";
import { uniqueBy } from "../support/collections.js";
import { GitError } from "../support/errors.js";
import { readTextIfThere } from "../support/read-file.js";
import type { Project } from "../workspace/discovery/project.js";
import type { CommittedProject } from "./committed-project.js";

/** The commits of one project up to a tip: its checkout's, or that of a branch which has changed its tasks. */
export interface HistoryLine {
  member: ProjectInRepo;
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

/** Visits a project's checkout, then its branches. Returns notes on what git could not tell. */
export async function forEachLine(
  inputs: PartInputs,
  visit: (line: HistoryLine) => Promise<LineOutcome>,
): Promise<GitNote[]> {
  const { project, portfolio } = inputs;
  const { config } = portfolio.workspace;
  const reasons: string[] = [];
  const member = await inputs.checkout();
  try {
    if (!member) throw new GitError("there is no git repository");
    const head = await member.head();
    if (!head.commit) throw new GitError("it has no commits");
    const mailmap = readTextIfThere(join(member.repository.top, ".mailmap"));
    const shared = {
      member,
      shallow: new Set(head.shallow),
      inputs: [
        project.name,
        member.prefix,
        head.shallow,
        mailmap,
        project.rules.located,
        [...project.rules.rootEntries],
      ],
      open: () => openLine(member, config.taskRules),
    };
    const branches = config.branches ? branchesOf(await inputs.workAsWritten()) : [];
    for (const end of [{ tip: head.commit, checkout: project }, ...branches]) {
      const { hasGaps, isCommitted } = await visit({ ...end, ...shared });
      if (hasGaps) reasons.push("history has gaps, as the clone lacks some versions of task files");
      // A later fetch may fill them.
      if (hasGaps) inputs.doNotKeep();
      if (member.prefix && !isCommitted) reasons.push("no history, as no task file is committed");
    }
    if (head.shallow.length) reasons.push("history starts where the shallow clone does");
    if (!head.branch) reasons.push("HEAD is detached, so history ends at that commit");
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    if (member) inputs.doNotKeep();
    reasons.push(`no history, as ${error.message}`);
  }
  return reasons.map((reason) => ({ project: project.name, reason }));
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

async function openLine({ project, openLog }: ProjectCheckout, rules: TaskRules): Promise<OpenLine> {
  const [{ log, layouts }, { CommittedProject }] = await Promise.all([openLog(), import("./committed-project.js")]);
  return { log, project: new CommittedProject(log, layouts.get(project) as TreeLayout, rules) };
}
