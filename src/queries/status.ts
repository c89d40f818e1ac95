import type { Feature } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Counts } from "../backlog/counts.js";
import { countsOf, needsOf } from "../backlog/counts.js";
import { countFaults, faultsNote } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import type { FeatureWork, ProjectWork } from "../backlog/work.js";
import type { GitNote } from "../git/project-repositories.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { type Activity, isUnfinished, workIdOf } from "../history/activity.js";
import { loadActivity } from "../history/load-activity.js";
import { count, sum, sumFields, uniqueBy } from "../support/collections.js";
import { hintsOf } from "./outline.js";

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

interface StatusPart {
  status: ProjectStatus;
  withArchived: Counts;
  /** The archived ones too. */
  features: FeatureStatus[];
  faults: number;
  notes: GitNote[];
}

export const statusPart: ProjectPart<StatusPart> = {
  name: "status",
  async make(inputs) {
    const work = await inputs.work();
    const activity = await loadActivity(inputs, "last-done");
    return {
      status: projectStatus(work, activity),
      withArchived: countsOf(work.tasks, true),
      features: work.features.map((feature) => featureStatus(feature, work, activity)),
      faults: countFaults(work, (task) => !activity.idleSince(task)),
      notes: [...work.notes, ...activity.notes],
    };
  },
};

export async function statusOf(portfolio: Portfolio, query: StatusQuery): Promise<StatusAnswer> {
  const projects = projectsWithin(portfolio, query.project);
  const parts = await portfolio.partOfEach(statusPart, projects);
  const rows = parts.map(({ status, withArchived }) => (query.archived ? { ...status, ...withArchived } : status));
  const only = query.project !== undefined && parts.length === 1 ? parts[0] : undefined;
  const faults = sum(parts, (part) => part.faults);
  return {
    totals: sumFields(rows.map(({ open, done, ready, blocked, waiting }) => ({ open, done, ready, blocked, waiting }))),
    projects: rows,
    features: only?.features.filter(({ stage }) => query.archived || stage !== "archived"),
    notes: [
      ...gitNoteLines(parts.flatMap(({ notes }) => notes)),
      ...faultsNote(portfolio, projects, faults),
      ...(await hintsOf(portfolio, projects)),
    ],
  };
}

function projectStatus({ project, tasks, features }: ProjectWork, activity: Activity): ProjectStatus {
  const open = tasks.filter(({ item }) => item.status === "open" && !item.criterion && !item.archived);
  const unfinished = [
    ...features.filter(isUnfinished),
    ...uniqueBy(open, ({ source, item }) => item.feature ?? source),
  ];
  const changes = uniqueBy(unfinished, workIdOf).flatMap((work) => activity.changedAt(work, project) ?? []);
  // Git cannot date a feature's folder that holds no spec, plan or task. It is as old as the project's other work.
  const isRestLive = changes.length === 0 && !activity.isIdleSinceLastDone();
  const isLive = unfinished.some((work) => (activity.lastChangeOf(work) ? !activity.idleSince(work) : isRestLive));
  const atRest = unfinished.length ? "idle" : tasks.length + features.length ? "finished" : "empty";
  return {
    project: project.name,
    ...countsOf(tasks),
    last_progress: activity.lastProgress ?? null,
    idle_features: count(features, (feature) => activity.idleSince(feature)),
    activity: isLive ? "live" : atRest,
    last_change: changes.sort().at(-1) ?? null,
    idle: count(open, (task) => activity.idleSince(task)),
    archived_features: count(features, ({ folder }) => folder.archived),
  };
}

function featureStatus(work: FeatureWork, { project }: ProjectWork, activity: Activity): FeatureStatus {
  const { ready, blocked } = countsOf(work.tasks.filter(({ item }) => !item.checklist));
  return {
    ...work.feature,
    ready,
    blocked,
    needs: needsOf(work),
    last_change: activity.changedAt(work, project),
    idle_since: activity.idleSince(work) ?? null,
  };
}
