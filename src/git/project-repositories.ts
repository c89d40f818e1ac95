import { TreeLayout } from "../formats/reader/tree-layout.js";
import { once } from "../support/async.js";
import { getOrCreate, groupBy, unique } from "../support/collections.js";
import { relativePath } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Repository } from "../workspace/repository.js";
import { repositoryAround } from "../workspace/repository.js";
import type { CommitLog } from "./commit-log.js";
import type { Head } from "./head.js";
import { readHead } from "./head.js";

/** A project and its folder in its repository, which is "" unless it is a plain folder of a larger one. */
export interface ProjectInRepo {
  project: Project;
  prefix: string;
}

/** A checkout with the projects in it. They share what git says, so that a monorepo is asked once. */
interface SharedCheckout {
  repository: Repository;
  members: ProjectInRepo[];
  head(): Promise<Head>;
  /** Its commits, narrowed to the files that may hold the members' tasks. */
  openLog(): Promise<{ log: CommitLog; layouts: Map<Project, TreeLayout> }>;
}

export type ProjectCheckout = ProjectInRepo & SharedCheckout;

/** A project without git is left out. */
export function checkoutsByProject(projects: readonly Project[]): Map<Project, ProjectCheckout> {
  const byTop = new Map<string, SharedCheckout>();
  const byProject = new Map<Project, ProjectCheckout>();
  for (const project of projects) {
    const repository = repositoryAround(project.dir);
    if (!repository) continue;
    const checkout = getOrCreate(byTop, repository.top, () => shareCheckout(repository));
    const member = { project, prefix: relativePath(repository.top, project.dir) };
    checkout.members.push(member);
    byProject.set(project, { ...member, ...checkout });
  }
  return byProject;
}

function shareCheckout(repository: Repository): SharedCheckout {
  const members: ProjectInRepo[] = [];
  const openLog = once(async () => {
    const { CommitLog } = await import("./commit-log.js");
    const layouts = new Map(members.map(({ project }) => [project, new TreeLayout(project.rules)]));
    const names = [...layouts.values()].map((layout) => layout.fileNames());
    const log = new CommitLog(repository, names.includes(undefined) ? undefined : (names.flat() as string[]));
    return { log, layouts };
  });
  return { repository, members, head: once(() => readHead(repository)), openLog };
}

/** What git could not tell about a project, such as "history starts where the shallow clone does". */
export interface GitNote {
  project: string;
  reason: string;
}

/** One line for each reason, with the projects that it holds for. */
export function gitNoteLines(notes: readonly GitNote[]): string[] {
  const lines = [...groupBy(notes, ({ reason }) => reason)].map(
    ([reason, own]) => `${listSome(unique(own.map(({ project }) => project)).sort(), 4)}: ${reason}.`,
  );
  return lines.sort();
}

/** The same for one project or one reason, and else one line for all. */
export function briefGitNotes(notes: readonly GitNote[]): string[] {
  const lines = gitNoteLines(notes);
  const projects = unique(notes.map(({ project }) => project));
  if (lines.length < 2 || projects.length < 2) return lines;
  return [`Git could not tell all about ${projects.length} projects: \`ctx status PROJECT\` says why.`];
}
