import { join } from "node:path";
import type { Item } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isOpenWork } from "../backlog/readiness/open-tree.js";
import { type Activity, workIdOf } from "../history/activity.js";
import { dormantSince } from "../history/dormant-projects.js";
import { resolveCarryover } from "../planning/carryover.js";
import type { Dates } from "../planning/momentum.js";
import { type PassedOver, pickNext } from "../planning/pick.js";
import { findBuiltTasks } from "../planning/review/looks-built.js";
import { once } from "../support/async.js";
import { count, getOrCreate, sum } from "../support/collections.js";
import { listSome } from "../support/text.js";
import { calendarIn, daysAgoInWords } from "../support/time.js";
import { CARRYOVER_FILE, readCarryover } from "../workspace/carryover.js";
import { activityOf, historyOf } from "./activity.js";
import { faultsNote } from "./faults.js";
import { hintsOf } from "./hints.js";
import { hasOpenTasks, whyNone } from "./why-none.js";

export interface NextQuery {
  limit?: number;
  project?: string;
}

export interface NextAnswer {
  items: Item[];
  /** In order, the tasks that can be started once the picks before them are done. */
  then: Item[];
  /** Why each was picked, by uid. */
  reasons: Record<string, string>;
  /** How many tasks are ready, picked or not. */
  ready: number;
  passed_over: PassedOver;
  /** Why there is no pick. Left out when there is one. */
  why_none?: string;
  notes: string[];
}

export interface NextResult {
  answer: NextAnswer;
  /** The files whose coming or going would change the answer. */
  probed: string[];
  /** The note on faults, which is among the answer's notes too. */
  faults: string[];
}

export async function nextTasks(portfolio: Portfolio, query: NextQuery, known?: Activity): Promise<NextAnswer> {
  return (await planNext(portfolio, query, known)).answer;
}

export async function planNext(portfolio: Portfolio, query: NextQuery, known?: Activity): Promise<NextResult> {
  const { workspace } = portfolio;
  const { config } = workspace;
  const notes = [...portfolio.notes];
  const projects = projectsWithin(portfolio, query.project);

  const { tasks: carried, lost } = resolveCarryover(await readCarryover(workspace.root, notes), portfolio.projects);
  const lostUids = lost.map(({ uid }) => uid);
  if (lost.length) notes.push(`${CARRYOVER_FILE}: no single task matches ${listSome(lostUids, 5)}.`);
  if (query.limit && query.limit > config.dailyTasksMax) {
    notes.push(
      `wip_limits.daily_tasks_max allows ${config.dailyTasksMax} picks. \`ctx list --ready\` shows every ready task.`,
    );
  }

  const unfinished = projects.filter(({ tasks }) => tasks.some((task) => isOpenWork(task) && !task.item.archived));
  const rules = [...config.order, ...config.tieBreakers];
  const ranksByHistory = rules.includes("oldest_first") || rules.includes("least_recent_project");
  const activity =
    known ?? (await (ranksByHistory ? activityOf(portfolio, unfinished) : recentActivityOf(portfolio, unfinished)));
  // Momentum does without git in silence. These two rules would do nothing, so say why.
  if (ranksByHistory && !known) notes.push(...activity.notes);
  const addedAt = rules.includes("oldest_first") ? await addedDates(portfolio, unfinished) : new Map<string, string>();
  const dates = datesOf(activity, addedAt, config.timezone);
  const limit = Math.min(query.limit ?? Infinity, config.dailyTasksMax);

  const plan = async (extraProjects: number): Promise<ReturnType<typeof pickNext> & { probed: string[] }> => {
    const { tasks: built, probed } = await builtTasks(portfolio, unfinished, activity);
    const result = pickNext({ all: portfolio.tasks, projects, carried, built, config, limit, dates });
    // Git is asked about a dormant project only once a pick falls on it. Its true dates may then change the picks.
    const picked = new Set(result.picks.map(({ task }) => task.item.project));
    if (![...picked].some((name) => activity.dormant.has(name))) return { ...result, probed };
    // Each round also asks about the newest other dormant projects, twice as many each time, so rounds stay few.
    for (const [name] of [...activity.dormant].sort((a, b) => b[1] - a[1]).slice(0, extraProjects)) picked.add(name);
    const undated = unfinished.filter(
      ({ project }) => picked.has(project.name) && activity.dormant.delete(project.name),
    );
    await activityOf(portfolio, undated, { into: activity });
    return plan(extraProjects * 2 || 1);
  };
  const { picks, passedOver, isAllIdle, probed } = await plan(0);
  if (isAllIdle)
    notes.push(
      `Nothing that can be started has changed for ${config.idleDays} days, so this is what was worked on last.`,
    );
  const picked = new Set(picks.map(({ task }) => task));
  const faults = faultsNote(portfolio, projects, (task) => picked.has(task) || !activity.idleSince(task));
  notes.push(...faults);
  // With nothing open, the work may be in a list that is not read.
  const searched = hasOpenTasks(projects) ? [] : projects;
  notes.push(...(await hintsOf(searched)));
  const otherLists = searched.flatMap(({ project }) => project.otherLists.map((path) => join(project.dir, path)));
  const answer: NextAnswer = {
    items: picks.filter(({ isFollower }) => !isFollower).map(({ task }) => task.item),
    // biome-ignore lint/suspicious/noThenProperty: it is a list, and only a function would make this look like a promise
    then: picks.filter(({ isFollower }) => isFollower).map(({ task }) => task.item),
    reasons: Object.fromEntries(picks.map(({ task, reason }) => [task.item.uid, reason])),
    ready: sum(projects, ({ tasks }) => count(tasks, ({ item }) => item.ready)),
    passed_over: passedOver,
    ...(picks.length === 0 && { why_none: whyNone(projects, passedOver) }),
    notes,
  };
  return { answer, probed: [...probed, ...otherLists], faults };
}

/** Leaves out dormant projects, since their work is idle whatever git would say. */
async function recentActivityOf(portfolio: Portfolio, projects: ProjectWork[]): Promise<Activity> {
  const since = new Map(projects.map((work) => [work, dormantSince(work, portfolio.workspace.config)]));
  const activity = await activityOf(
    portfolio,
    projects.filter((work) => since.get(work) === undefined),
    {},
  );
  for (const [{ project }, latest] of since) if (latest !== undefined) activity.dormant.set(project.name, latest);
  return activity;
}

/** Idle work is looked into only when there is no other. */
async function builtTasks(
  { workspace }: Portfolio,
  projects: ProjectWork[],
  activity: Activity,
): ReturnType<typeof findBuiltTasks> {
  const dated = projects.filter(({ project }) => !activity.dormant.has(project.name));
  const live = new Set(
    dated.flatMap(({ tasks }) => tasks.filter((task) => isCandidate(task) && !activity.idleSince(task))),
  );
  const built = await findBuiltTasks(workspace, dated, (task) => live.has(task));
  const hasLiveWork = [...live].some((task) => !built.tasks.has(task) && !isFinishedParent(task));
  return hasLiveWork ? built : findBuiltTasks(workspace, dated, isCandidate);
}

async function addedDates(portfolio: Portfolio, projects: ProjectWork[]): Promise<Map<string, string>> {
  const events = [...(await historyOf(portfolio, projects)).projects.values()].flatMap(({ events }) => events);
  return new Map(events.filter(({ event }) => event === "added").map(({ uid, at }) => [uid, at]));
}

function datesOf(activity: Activity, addedAt: ReadonlyMap<string, string>, timezone: string | undefined): Dates {
  const works = new Map<object, string>();
  const dayOf = once(() => calendarIn(timezone));
  return {
    now: activity.now,
    workOf: (task) => getOrCreate(works, task.written.feature ? task : task.source, () => workIdOf(task)),
    lastChangeOf: (task) => activity.lastChangeOf(task),
    idleSince: (task) => activity.idleSince(task),
    describeChange(task) {
      const change = activity.lastChangeOf(task);
      if (!change) return undefined;
      if (change.at === Infinity) return "has uncommitted changes";
      const when = daysAgoInWords(dayOf()(change.at), dayOf()(activity.now));
      if (change.kind === "unknown") return `last changed ${when} or earlier`;
      return `${{ ticked: "last ticked", added: "written", edited: "last changed" }[change.kind]} ${when}`;
    },
    addedAt: ({ item }) => addedAt.get(item.uid),
    lastProgressOf: (project) => activity.lastProgressOf(project),
  };
}
