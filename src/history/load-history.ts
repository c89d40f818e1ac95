import type { ProjectWork } from "../backlog/portfolio.js";
import { GitNotes, type ProjectInRepo, repositoriesOf } from "../git/project-repositories.js";
import { headCommit, headOnDisk, isDetached, shallowCommits } from "../git/refs.js";
import { GitError } from "../git/run-git.js";
import { mapFewAtOnce } from "../support/async.js";
import { uniqueBy } from "../support/collections.js";
import { hashOf } from "../support/hash.js";
import { Cache } from "../workspace/cache.js";
import type { Repository } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ProjectHistory } from "./events.js";
import { withBranch } from "./with-branch.js";

export interface History {
  /** By project name. A project whose history cannot be read is left out, and named in a note. */
  projects: Map<string, ProjectHistory>;
  notes: string[];
}

/** One line of work in a project: what is checked out, or a branch that some of its features were read from. */
interface Line {
  member: ProjectInRepo;
  work: ProjectWork;
  tip: string;
  branch?: string;
}

export async function loadHistory(workspace: Workspace, works: readonly ProjectWork[]): Promise<History> {
  const notes = new GitNotes();
  const projects = new Map<string, ProjectHistory>();
  const workOf = new Map(works.map((work) => [work.project, work]));
  const { groups, without } = repositoriesOf([...workOf.keys()]);
  notes.add(without, "no history, as there is no git repository");
  await mapFewAtOnce(groups, async ({ repository, members }) => {
    try {
      const head = headOnDisk(repository) ?? (await headCommit(repository));
      const lines = members.flatMap((member) => linesOf(member, workOf.get(member.project) as ProjectWork, head));
      for (const [line, history] of await historiesOf(repository, lines, workspace)) {
        const { branch, work } = line;
        const known = projects.get(work.project.name);
        projects.set(work.project.name, known && branch ? withBranch(known, history, work, branch) : history);
        if (history.hasGaps)
          notes.add([line.member], "history has gaps, as the clone lacks some versions of task files");
        if (line.member.prefix && Object.keys(history.touchedAt).length === 0)
          notes.add([line.member], "no history, as no task file is committed");
      }
      if (shallowCommits(repository).size) notes.add(members, "history starts where the shallow clone does");
      if (isDetached(repository)) notes.add(members, "HEAD is detached, so history ends at that commit");
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      notes.add(members, `no history, as ${error.message}`);
    }
  });
  return { projects, notes: notes.lines() };
}

function linesOf(member: ProjectInRepo, work: ProjectWork, head: string): Line[] {
  const branches = work.features.flatMap(({ feature: { branch }, tip }) =>
    branch && tip ? [{ member, work, tip, branch }] : [],
  );
  return [{ member, work, tip: head }, ...uniqueBy(branches, ({ branch }) => branch)];
}

/** In the order of `lines`. Results are remembered by commit, so an unchanged repository needs no git at all. */
async function historiesOf(
  repository: Repository,
  lines: Line[],
  workspace: Workspace,
): Promise<[Line, ProjectHistory][]> {
  const { taskRules, include, exclude } = workspace.config;
  const variant = [taskRules, include, exclude, [...shallowCommits(repository)]];
  const cache = new Cache<ProjectHistory>(workspace.cacheDir, `git-${hashOf(repository.commonDir)}-events`, variant);
  const keyOf = ({ member, branch }: Line): string => JSON.stringify([member.project.name, member.prefix, branch]);
  const histories = new Map(lines.map((line) => [line, cache.get(keyOf(line), line.tip)]));
  const unknown = lines.filter((line) => !histories.get(line));
  if (unknown.length) {
    const { readHistories } = await import("./read-histories.js");
    for (const [index, history] of (await readHistories(repository, unknown, workspace)).entries()) {
      const line = unknown[index] as Line;
      histories.set(line, history);
      // A later fetch may fill the gaps.
      if (!history.hasGaps) cache.set(keyOf(line), history, line.tip);
    }
    cache.save();
  }
  return [...histories] as [Line, ProjectHistory][];
}
