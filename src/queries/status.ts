import type { Feature } from "../backlog/backlog.js";
import type { FeatureWork, Portfolio } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import { projectsWithin } from "../scan/choose-projects.js";
import { count } from "../support/collections.js";
import { plural } from "../support/text.js";
import { activityOf } from "./activity.js";
import { type Counts, countsOf } from "./counts.js";
import { hintsOf } from "./hints.js";

export interface StatusQuery {
  project?: string;
  archived?: boolean;
}

export interface ProjectStatus extends Counts {
  project: string;
  /** When a task was last finished, as far as git knows. */
  last_progress: string | null;
  idle_features: number;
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
  const hints = await Promise.all(
    works.map(async (work) => (await hintsOf(work)).map((hint) => `${work.project.name}: ${hint}`)),
  );
  return {
    totals: countsOf(
      works.flatMap(({ tasks }) => tasks),
      query.archived,
    ),
    projects: works.map(({ project, tasks, features }) => ({
      project: project.name,
      ...countsOf(tasks, query.archived),
      last_progress: activity.lastProgressOf(project.name) ?? null,
      idle_features: count(features, (feature) => activity.idleSince(feature)),
    })),
    features: only?.features
      .filter(({ folder }) => query.archived || !folder.archived)
      .map((work) => featureStatus(work, activity)),
    notes: [...portfolio.notes, ...activity.notes, ...hints.flat()],
  };
}

export function featureStatus(work: FeatureWork, activity: Activity): FeatureStatus {
  const { ready, blocked } = countsOf(work.tasks.filter(({ item }) => !item.checklist));
  return {
    ...work.feature,
    ready,
    blocked,
    needs: needsOf(work, ready, blocked),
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
      return after(
        ready
          ? `work on ${plural(ready, "ready task")}`
          : blocked
            ? `unblock ${plural(blocked, "task")}`
            : "the tasks it waits for",
      );
    default:
      return null;
  }
}
