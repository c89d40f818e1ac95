import type { Feature } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { FeatureWork, Portfolio, ProjectWork, Task } from "../backlog/portfolio.js";
import { isOpenWork } from "../backlog/readiness/open-tree.js";
import { type Activity, workIdOf } from "../history/activity.js";
import { lastChangeOf } from "../history/mark-activity.js";
import { count, uniqueBy } from "../support/collections.js";
import { plural } from "../support/text.js";
import { activityOf } from "./activity.js";
import { type Counts, countsOf } from "./counts.js";
import { faultsNote } from "./faults.js";
import { hintsOf } from "./hints.js";

export interface StatusQuery {
  project?: string;
  archived?: boolean;
}

export const PROJECT_ACTIVITIES = ["live", "idle", "finished", "empty"] as const;

export interface ProjectStatus extends Counts {
  project: string;
  /** When a task was last finished, as far as git knows. */
  last_progress: string | null;
  idle_features: number;
  /** "live" with any unfinished work that is not idle. "empty" without any task or feature. */
  activity: (typeof PROJECT_ACTIVITIES)[number];
  /** Of its unfinished work. */
  last_change: string | null;
  /** How many of the open tasks are idle. */
  idle: number;
  /** How many of its features are archived. */
  archived_features: number;
}

export interface FeatureStatus extends Feature {
  ready: number;
  blocked: number;
  /** What it needs next, in a few words. Null when it is finished. */
  needs: string | null;
  idle_since: string | null;
}

export interface StatusAnswer {
  totals: Counts;
  projects: ProjectStatus[];
  /** Listed when the question is about one project. */
  features?: FeatureStatus[];
  notes: string[];
}

export async function statusOf(portfolio: Portfolio, query: StatusQuery, known?: Activity): Promise<StatusAnswer> {
  const works = projectsWithin(portfolio, query.project);
  const activity = known ?? (await activityOf(portfolio, works));
  const only = query.project !== undefined && works.length === 1 ? works[0] : undefined;
  return {
    totals: countsOf(
      works.flatMap(({ tasks }) => tasks),
      query.archived,
    ),
    projects: works.map((work) => projectStatus(work, activity, query.archived)),
    features: only?.features
      .filter(({ folder }) => query.archived || !folder.archived)
      .map((work) => featureStatus(work, only, activity)),
    notes: [
      ...portfolio.notes,
      ...activity.notes,
      ...faultsNote(portfolio, works, (task) => !activity.idleSince(task)),
      ...(await hintsOf(works)),
    ],
  };
}

function projectStatus(
  { project, tasks, features }: ProjectWork,
  activity: Activity,
  withArchived = false,
): ProjectStatus {
  const open = tasks.filter(({ item }) => item.status === "open" && !item.criterion && !item.archived);
  const unfinished = [
    ...features.filter(({ feature }) => feature.stage !== "implemented" && feature.stage !== "archived"),
    ...uniqueBy(open, ({ source, item }) => item.feature ?? source),
  ];
  const changes = uniqueBy(unfinished, workIdOf).flatMap((work) => lastChangeOf(work, project.dir, activity) ?? []);
  // Git cannot date a feature's folder that holds no spec, plan or task, so that keeps no project alive.
  const isLive = unfinished.some(
    (work) => !activity.idleSince(work) && (activity.lastChangeOf(work) || changes.length === 0),
  );
  const atRest = unfinished.length ? "idle" : tasks.length + features.length ? "finished" : "empty";
  return {
    project: project.name,
    ...countsOf(tasks, withArchived),
    last_progress: activity.lastProgressOf(project.name) ?? null,
    idle_features: count(features, (feature) => activity.idleSince(feature)),
    activity: isLive ? "live" : atRest,
    last_change: changes.sort().at(-1) ?? null,
    idle: count(open, (task) => activity.idleSince(task)),
    archived_features: count(features, ({ folder }) => folder.archived),
  };
}

export function featureStatus(work: FeatureWork, { project }: ProjectWork, activity: Activity): FeatureStatus {
  const { ready, blocked } = countsOf(work.tasks.filter(({ item }) => !item.checklist));
  return {
    ...work.feature,
    ready,
    blocked,
    needs: needsOf(work, ready, blocked),
    last_change: lastChangeOf(work, project.dir, activity),
    idle_since: activity.idleSince(work) ?? null,
  };
}

function needsOf({ feature, folder, tasks }: FeatureWork, ready: number, blocked: number): string | null {
  const inOwnTerms = folder.format.needs?.({
    folder,
    stage: feature.stage,
    tasks: tasks.map(({ written }) => written),
    ready: tasks.filter(({ item }) => item.ready).map(({ written }) => written),
  });
  if (inOwnTerms) return inOwnTerms;
  const questions = feature.open_questions > 0 ? `settle ${plural(feature.open_questions, "question")}` : undefined;
  const after = (step: string): string => (questions ? `${questions}, ${step}` : step);
  switch (feature.stage) {
    case "draft":
      return questions ?? (folder.spec ? "a readable spec" : "a spec");
    case "specified":
      return "a plan";
    case "planned":
      return after("tasks");
    case "tasked":
    case "in_progress":
      return after(workNeeded(tasks, ready, blocked));
    default:
      return null;
  }
}

function workNeeded(tasks: readonly Task[], ready: number, blocked: number): string {
  if (ready) return `work on ${plural(ready, "ready task")}`;
  if (blocked) return `unblock ${plural(blocked, "task")}`;
  return tasks.some(isOpenWork) ? "the tasks it waits for" : "a decision on its deferred tasks";
}
