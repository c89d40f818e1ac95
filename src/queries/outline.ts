import { join } from "node:path";
import { countsOf } from "../backlog/counts.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { PartInputs, ProjectPart } from "../backlog/project-part.js";
import type { UnreadList } from "../backlog/unread-lists.js";
import { unreadListsAmong, unreadListsNote } from "../backlog/unread-lists.js";
import { isUnfinished } from "../history/activity.js";
import { mapFewAtOnce } from "../support/async.js";
import { count } from "../support/collections.js";
import { listSome, plural } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { isSparse } from "../workspace/repository.js";

/** A few facts about a project, for answers that need not read it. */
export interface Outline {
  hasLists: boolean;
  /** Without criteria, as are the next two. */
  tasks: number;
  open: number;
  openButArchived: number;
  unfinishedFeatures: number;
  /** Whether one of its tasks names a task by its uid, which may be another project's. */
  hasReferences: boolean;
}

export const outlinePart: ProjectPart<Outline> = {
  name: "outline",
  async make(inputs) {
    const { files, features, tasks, references } = await inputs.workAsWritten();
    const [active, all] = [countsOf(tasks), countsOf(tasks, true)];
    return {
      hasLists: files.length + features.length > 0,
      tasks: all.open + all.done,
      open: active.open,
      openButArchived: all.open - active.open,
      unfinishedFeatures: count(features, isUnfinished),
      hasReferences: references.length > 0,
    };
  },
};

/** The projects whose tasks may wait for another project's, and those that they wait for. Most workspaces have none. */
export async function linkedProjects(portfolio: Portfolio): Promise<Project[]> {
  const outlines = await portfolio.partOfEach(outlinePart);
  const waiting = portfolio.projects.filter((_, index) => outlines[index]?.hasReferences);
  const groups = await mapFewAtOnce(waiting, (project) => portfolio.withDependencies(project));
  const linked = new Set(groups.flatMap((works) => (works.length > 1 ? works.map(({ project }) => project) : [])));
  return portfolio.projects.filter((project) => linked.has(project));
}

const hintsPart: ProjectPart<{ hints: string[]; unread: UnreadList[] }> = {
  name: "hints",
  async make(inputs) {
    const { project, hints } = await inputs.workAsWritten();
    inputs.dependOn(project.otherLists.map((path) => join(project.dir, path)));
    return {
      hints: [...hints, ...(await sparseHint(inputs))].map((hint) => `${project.name}: ${hint}`),
      unread: await unreadListsAmong(project, project.otherLists),
    };
  },
};

/** Sentences about work that is not in the backlog, and how to get it there. */
export async function hintsOf(portfolio: Portfolio, projects: readonly Project[]): Promise<string[]> {
  const parts = await portfolio.partOfEach(hintsPart, projects);
  const unread = parts.flatMap((part) => part.unread);
  return [...parts.flatMap(({ hints }) => hints), ...unreadListsNote(unread, projects.length > 1)];
}

async function sparseHint(inputs: PartInputs): Promise<string[]> {
  const repository = inputs.portfolio.checkoutOf(inputs.project)?.repository;
  if (!repository) return [];
  inputs.dependOn([join(repository.gitDir, "info", "sparse-checkout")]);
  if (!isSparse(repository)) return [];
  inputs.doNotKeep();
  const hidden = await (await import("../git/sparse.js")).hiddenTaskFiles(inputs.project);
  if (hidden.length === 0) return [];
  return [
    `A sparse checkout hides ${plural(hidden.length, "task file")} (${listSome(hidden, 3)}). ` +
      "To read what is hidden, add its folder with `git sparse-checkout add`.",
  ];
}
