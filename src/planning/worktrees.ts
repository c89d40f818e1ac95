import { join, relative } from "node:path";
import { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { readHead } from "../git/head.js";
import { git, ifGitCan } from "../git/run-git.js";
import { areAlike } from "../lists/likeness.js";
import { once } from "../support/async.js";
import { getOrCreate } from "../support/collections.js";
import { relativePath } from "../support/paths.js";
import { readTextIfThere } from "../support/read-file.js";
import { globsOf } from "../workspace/discovery/configured-globs.js";
import { discoverAt } from "../workspace/discovery/discover.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Repository } from "../workspace/repository.js";
import { branchAt, otherCheckouts } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";

/** A task that is under way or done in another worktree of its repository. */
export interface TaskElsewhere {
  uid: string;
  title: string;
  state: "in_progress" | "done";
  /** From the workspace root. */
  worktree: string;
  branch?: string;
}

export interface WorktreeMarks {
  /** By uid. */
  elsewhere: Map<string, TaskElsewhere>;
  /** The uids of the tasks that are under way in the linked worktree that is read, and not in the main checkout. */
  own: Set<string>;
}

/** Its file from the project's root and, in a list where that line holds its mark, its line. */
type Mark = [title: string, path: string, line?: number];

/** One checkout's tasks, by uid. */
type Marks = Record<"open" | TaskElsewhere["state"], Record<string, Mark>>;

const marksPart: ProjectPart<Marks> = {
  name: "marks",
  async make(inputs) {
    const marks: Marks = { open: {}, in_progress: {}, done: {} };
    for (const { item, source, written } of (await inputs.workAsWritten()).tasks) {
      // A tracker that all worktrees share does not say whose a mark is.
      if (item.criterion || source.file.format.sharedByWorktrees) continue;
      if (item.status === "done" || !item.archived)
        marks[item.state === "in_progress" ? item.state : item.status][item.uid] = [
          item.title,
          written.path ?? source.file.path,
          source.file.format.roots && item.line,
        ];
    }
    return marks;
  },
};

/** Compares a project's task files with those in the other checkouts of its repository. */
export async function readWorktreeMarks(
  portfolio: Portfolio,
  project: Project,
  repository: Repository,
): Promise<WorktreeMarks> {
  const found: WorktreeMarks = { elsewhere: new Map(), own: new Set() };
  const workspace = {
    ...portfolio.workspace,
    config: { ...portfolio.workspace.config, branches: false, steering: [] },
  };
  const findings = { diagnostics: [], unreachable: [] };
  const marksIn = (one: Project): Promise<Marks> =>
    new Portfolio(workspace, { ...findings, projects: [one] }).part(marksPart, one);
  const here = await marksIn(project);
  const isLinked = repository.gitDir !== repository.commonDir;
  if (isLinked) found.own = new Set(Object.keys(here.in_progress));

  for (const other of otherCheckouts(repository)) {
    const dir = join(other.top, relative(repository.top, project.dir));
    const locations = isFolder(dir) ? [{ name: project.name, dir, path: relativePath(workspace.root, dir) }] : [];
    const [checkout] = await discoverAt(locations, await globsOf(workspace), findings, false);
    if (!checkout) continue;
    const there = await marksIn(checkout);
    if (other.gitDir === other.commonDir) for (const uid of Object.keys(there.in_progress)) found.own.delete(uid);
    const place = { worktree: relativePath(workspace.root, other.top), branch: branchAt(other.gitDir) };
    const isInherited = inheritedMarks(repository, other, dir);
    for (const state of ["in_progress", "done"] as const) {
      for (const [uid, mark] of Object.entries(there[state])) {
        const [title] = here.open[uid] ?? here.in_progress[uid] ?? [];
        // A list that was written anew may give a uid to other work.
        if (title === undefined || (title !== mark[0] && !areAlike(title, mark[0])) || (await isInherited(mark)))
          continue;
        found.elsewhere.set(uid, { uid, title, state, ...place });
        if (state === "done") found.own.delete(uid);
      }
    }
  }
  return found;
}

/** A mark that the last common commit has too was not made in the other checkout. The task may since be open again here. */
function inheritedMarks(here: Repository, other: Repository, dir: string): (mark: Mark) => Promise<boolean> {
  const base = once(async () => {
    const [ours, theirs] = [await ifGitCan(readHead(here)), await ifGitCan(readHead(other))];
    return (
      ours?.commit &&
      theirs?.commit &&
      (await ifGitCan(git(here.top, ["merge-base", ours.commit, theirs.commit])))?.trim()
    );
  });
  const files = new Map<string, Promise<string[][]>>();
  const versionsOf = async (path: string): Promise<string[][]> => {
    const commit = await base();
    const before =
      commit &&
      (await ifGitCan(git(here.top, ["cat-file", "blob", `${commit}:${relativePath(other.top, join(dir, path))}`])));
    return [before, readTextIfThere(join(dir, path))].map((text) => text?.trimEnd().split(/\r?\n/) ?? []);
  };
  return async ([, path, line]) => {
    const [before = [], now = []] = await getOrCreate(files, path, () => versionsOf(path));
    return line ? before.includes(now[line - 1] as string) : before.length > 0 && before.join("\n") === now.join("\n");
  };
}
