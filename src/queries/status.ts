import type { Feature, Item, UnreadEntry } from "../backlog/backlog.js";
import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Counts } from "../backlog/counts.js";
import { countsOf, needsOf } from "../backlog/counts.js";
import { countFaults, faultsNote } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { unreadIn, unreadNotes } from "../backlog/unread/unread.js";
import type { FeatureWork, ProjectWork, Task } from "../backlog/work.js";
import type { GitNote } from "../git/project-repositories.js";
import { briefGitNotes } from "../git/project-repositories.js";
import { type Activity, isUnfinished, workIdOf } from "../history/activity.js";
import { loadActivity } from "../history/load-activity.js";
import { mapFewAtOnce } from "../support/async.js";
import { count, groupBy, sum, sumFields, uniqueBy } from "../support/collections.js";
import { DAY_MS } from "../support/time.js";
import { settingsNotes } from "./settings-notes.js";

export interface StatusQuery {
  project?: ProjectNames;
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
  /** How many files or folders may hold work that is not read. With any, it is neither "finished" nor "empty". */
  unread: number;
  /** Some of its unfinished work is in focus. */
  focus?: true;
  /** The project is parked, or all its unfinished work is. */
  parked?: true;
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
  unread: UnreadEntry[];
  notes: string[];
}

interface StatusPart {
  status: Omit<ProjectStatus, "unread">;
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

/** Work that is not read cannot be dated, so it goes by the project's last commit. */
const commitActivityPart: ProjectPart<Pick<ProjectStatus, "activity">> = {
  name: "commit-activity",
  async make(inputs) {
    const { idleDays } = inputs.portfolio.workspace.config;
    const facts = (await inputs.checkout()) && (await (await import("../git/facts.js")).gitFactsOf(inputs.project.dir));
    const date = facts?.last_commit?.date;
    const isIdle = date && idleDays > 0 && inputs.clock.hasPassed(Date.parse(date) + idleDays * DAY_MS);
    return { activity: isIdle ? "idle" : "live" };
  },
};

export async function statusOf(portfolio: Portfolio, query: StatusQuery): Promise<StatusAnswer> {
  const projects = projectsWithin(portfolio, query.project);
  const parts = await portfolio.partOfEach(statusPart, projects);
  const unread = await unreadIn(portfolio, projects);
  const unreadByProject = groupBy(unread, ({ project }) => project);
  const rows = await mapFewAtOnce(projects, async (project): Promise<ProjectStatus> => {
    const { status, withArchived } = await portfolio.part(statusPart, project);
    const isParked =
      !status.focus && portfolio.steeringOf(project).some(({ key, part }) => key === "parked" && part === undefined);
    const row = {
      ...status,
      parked: isParked || status.parked,
      ...(query.archived && withArchived),
      unread: unreadByProject.get(project.name)?.length ?? 0,
    };
    const seemsOver = row.activity === "finished" || row.activity === "empty";
    return row.unread && seemsOver ? { ...row, ...(await portfolio.part(commitActivityPart, project)) } : row;
  });
  const only = query.project !== undefined && parts.length === 1 ? parts[0] : undefined;
  const faults = sum(parts, (part) => part.faults);
  return {
    totals: sumFields(rows.map(({ open, done, ready, blocked, waiting }) => ({ open, done, ready, blocked, waiting }))),
    projects: rows,
    features: only?.features.filter(({ stage }) => query.archived || stage !== "archived"),
    unread,
    notes: [
      ...briefGitNotes(parts.flatMap(({ notes }) => notes)),
      ...(await settingsNotes(portfolio)),
      ...faultsNote(portfolio, projects, faults),
      ...(await unreadNotes(portfolio, only ? projects : projects.filter((_, index) => !rows[index]?.parked))),
    ],
  };
}

function projectStatus({ project, tasks, features }: ProjectWork, activity: Activity): StatusPart["status"] {
  const open = tasks.filter(({ item }) => item.status === "open" && !item.criterion && !item.archived);
  const unfinished = [
    ...features.filter(isUnfinished),
    ...uniqueBy(open, ({ source, item }) => item.feature ?? source),
  ];
  const changes = uniqueBy(unfinished, workIdOf).flatMap((work) => activity.changedAt(work, project) ?? []);
  // Git cannot date a feature's folder that holds no spec, plan or task. It is as old as the project's other work.
  const isRestLive = changes.length === 0 && !activity.isIdleSinceLastDone();
  const marks = (work: Task | FeatureWork): Item | Feature => ("item" in work ? work.item : work.feature);
  const active = [...features.filter((work) => isUnfinished(work) && work.tasks.length === 0), ...open].filter(
    (work) => !marks(work).parked,
  );
  const isLive = unfinished.some((work) => (activity.lastChangeOf(work) ? !activity.idleSince(work) : isRestLive));
  const atRest = unfinished.length ? "idle" : tasks.length + features.length ? "finished" : "empty";
  return {
    project: project.name,
    ...countsOf(tasks),
    last_progress: activity.lastProgress ?? null,
    idle_features: count(features, (work) => !work.feature.parked && activity.idleSince(work)),
    activity: isLive ? "live" : atRest,
    last_change: changes.sort().at(-1) ?? null,
    idle: count(open, (task) => !task.item.parked && activity.idleSince(task)),
    focus: active.some((work) => marks(work).focus) || undefined,
    parked: (unfinished.length > 0 && active.length === 0) || undefined,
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
