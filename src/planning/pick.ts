import type { Task } from "../backlog/portfolio.js";
import { getOrCreate, unique } from "../support/collections.js";
import { plural } from "../support/text.js";
import type { Config, TieBreaker } from "../workspace/config.js";
import { isUnderWay } from "./open-tree.js";
import { Waiters } from "./waiters.js";

export interface Pick {
  task: Task;
  reason: string;
}

/** From git history, as timestamps. */
export interface Dates {
  addedAt(task: Task): string | undefined;
  lastProgressOf(project: string): string | undefined;
}

export interface PickInput {
  /** Every task of the workspace, since one project's task can free another's. */
  all: readonly Task[];
  /** Those that may be picked, in backlog order. */
  eligible: readonly Task[];
  carried: readonly Task[];
  config: Config;
  limit: number;
  dates?: Dates;
}

/** A lower rank comes first. */
interface Rule {
  rank(task: Task): number;
  explain(task: Task): string | undefined;
}

const LAST = Number.MAX_SAFE_INTEGER;

/** Carryover, then work under way, then ready tasks, within the limits on tasks and projects. */
export function pickNext(input: PickInput): Pick[] {
  const rules = rulesOf(input);
  const ranked = (tasks: Task[]): Task[] =>
    tasks.sort((a, b) => rules.reduce((order, { rank }) => order || rank(a) - rank(b), 0));
  const open = input.eligible.filter(({ item }) => item.status === "open" && !item.archived);
  const mayCarry = new Set(input.carried.length ? open : []);
  const tiers: [label: string, tasks: () => readonly Task[]][] = [
    ["carried over", () => input.carried.filter((task) => mayCarry.has(task))],
    ["under way", () => ranked(open.filter(isBeingWorkedOn))],
    ["ready", () => ranked(open.filter(({ item }) => item.ready))],
  ];

  const picks = new Map<Task, Pick>();
  const projects = new Set<string>();
  for (const [label, tasks] of tiers) {
    for (const task of picks.size < input.limit ? tasks() : []) {
      const { project, state, ready } = task.item;
      if (picks.size === input.limit) break;
      if (picks.has(task) || (!projects.has(project) && projects.size === input.config.weeklyProjectsMax)) continue;
      const caveat = state === "blocked" ? " but blocked" : ready || isUnderWay(task) ? "" : " but not ready";
      picks.set(task, {
        task,
        reason: [label + caveat, ...rules.flatMap(({ explain }) => explain(task) ?? [])].join(", "),
      });
      projects.add(project);
    }
  }
  return [...picks.values()];
}

/** A task marked as under way, or the ready subtask of one. */
function isBeingWorkedOn(task: Task): boolean {
  if (isUnderWay(task)) return true;
  let above = task.item.ready ? task.parent : undefined;
  while (above && !isUnderWay(above)) above = above.parent;
  return above !== undefined;
}

/** Priority stands where `order` first names one, or else first. */
function rulesOf(input: PickInput): Rule[] {
  const { order, tieBreakers } = input.config;
  const priorities = unique([...order.filter((entry) => /^P\d$/.test(entry)), "P1", "P2", "P3"]);
  const names = order.map((entry) => (priorities.includes(entry) ? "priority" : (entry as TieBreaker)));
  const priority: Rule = {
    rank: ({ item }) => priorities.indexOf(item.priority),
    explain: ({ item }) => item.priority,
  };
  return unique([...(names.includes("priority") ? [] : ["priority" as const]), ...names, ...tieBreakers]).map((name) =>
    name === "priority" ? priority : TIE_BREAKER_RULES[name](input),
  );
}

const TIE_BREAKER_RULES: Record<TieBreaker, (input: PickInput) => Rule> = {
  unblocker_first({ all }) {
    const waiters = new Waiters(all);
    const counts = new Map<Task, number>();
    const countFor = (task: Task): number => getOrCreate(counts, task, () => waiters.countFor(task));
    return {
      rank: (task) => -countFor(task),
      explain: (task) => (countFor(task) ? `unblocks ${plural(countFor(task), "task")}` : undefined),
    };
  },
  short_first: () => ({
    rank: ({ written }) => written.estimateMinutes ?? LAST,
    explain: ({ written: { estimateMinutes: minutes } }) =>
      minutes === undefined
        ? undefined
        : `estimated at ${minutes < 120 ? `${minutes} min` : `${Math.round(minutes / 6) / 10} h`}`,
  }),
  // A task that was never committed is the newest.
  oldest_first: ({ dates }) => byDate((task) => dates?.addedAt(task), LAST, "added"),
  // A project where nothing was ever finished has waited the longest.
  least_recent_project: ({ dates }) =>
    byDate(({ item }) => dates?.lastProgressOf(item.project), 0, "project last moved"),
};

function byDate(dateOf: (task: Task) => string | undefined, unknown: number, words: string): Rule {
  return {
    rank: (task) => Date.parse(dateOf(task) ?? "") || unknown,
    explain: (task) => dateOf(task) && `${words} ${dateOf(task)?.slice(0, 10)}`,
  };
}
