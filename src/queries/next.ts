import type { Item } from "../backlog/backlog.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import { resolveCarryover } from "../planning/carryover.js";
import { type Dates, pickNext } from "../planning/pick.js";
import { projectsWithin } from "../scan/choose-projects.js";
import { count } from "../support/collections.js";
import { listSome } from "../support/text.js";
import { CARRYOVER_FILE, readCarryover } from "../workspace/carryover.js";
import { ranksByHistory } from "../workspace/config.js";
import { activityOf, historyOf } from "./activity.js";

export interface NextQuery {
  limit?: number;
  project?: string;
}

export interface NextAnswer {
  items: Item[];
  /** Why each was picked, by uid. */
  reasons: Record<string, string>;
  /** How many tasks are ready, picked or not. */
  ready: number;
  notes: string[];
}

export async function nextTasks(portfolio: Portfolio, query: NextQuery, known?: Activity): Promise<NextAnswer> {
  const { config, root } = portfolio.workspace;
  const notes = [...portfolio.notes];
  const projects = projectsWithin(portfolio, query.project);
  const eligible = query.project === undefined ? portfolio.tasks : projects.flatMap(({ tasks }) => tasks);

  const entries = await readCarryover(root, notes);
  const { tasks: carried, lost } = resolveCarryover(entries, portfolio.projects);
  if (lost.length)
    notes.push(
      `${CARRYOVER_FILE}: no single task matches ${listSome(
        lost.map(({ uid }) => uid),
        5,
      )}.`,
    );
  if (query.limit && query.limit > config.dailyTasksMax) {
    notes.push(
      `wip_limits.daily_tasks_max allows ${config.dailyTasksMax} picks. \`ctx list --ready\` shows every ready task.`,
    );
  }

  const activity = known ?? (ranksByHistory(config) ? await activityOf(portfolio, projects) : undefined);
  if (activity && !known) notes.push(...activity.notes);
  const history = [...config.order, ...config.tieBreakers].includes("oldest_first")
    ? await historyOf(portfolio, projects)
    : undefined;
  const events = [...(history?.projects.values() ?? [])].flatMap(({ events }) => events);
  const added = new Map(events.filter(({ event }) => event === "added").map(({ uid, at }) => [uid, at]));
  const dates: Dates = {
    addedAt: ({ item }) => added.get(item.uid),
    lastProgressOf: (project) => activity?.lastProgressOf(project),
  };
  const limit = Math.min(query.limit ?? Infinity, config.dailyTasksMax);
  const picks = pickNext({ all: portfolio.tasks, eligible, carried, config, limit, dates });
  return {
    items: picks.map(({ task }) => task.item),
    reasons: Object.fromEntries(picks.map(({ task, reason }) => [task.item.uid, reason])),
    ready: count(eligible, ({ item }) => item.ready),
    notes,
  };
}
