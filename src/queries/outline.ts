import { countsOf } from "../backlog/counts.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { isUnfinished } from "../history/activity.js";
import { mapFewAtOnce } from "../support/async.js";
import { count } from "../support/collections.js";
import type { Project } from "../workspace/discovery/project.js";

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
  /** How many of the open tasks are parked. */
  parked: number;
  steeredBy: string[];
}

export const outlinePart: ProjectPart<Outline> = {
  name: "outline",
  async make(inputs) {
    const { files, features, tasks, references, steeredBy = [] } = await inputs.workAsWritten();
    const [active, all] = [countsOf(tasks), countsOf(tasks, true)];
    return {
      hasLists: files.length + features.length > 0,
      tasks: all.open + all.done,
      open: active.open,
      openButArchived: all.open - active.open,
      unfinishedFeatures: count(features, isUnfinished),
      hasReferences: references.length > 0,
      parked: countsOf(tasks.filter(({ item }) => item.parked)).open,
      steeredBy,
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
