import type { ProjectWork, Task } from "../backlog/portfolio.js";
import { isOpenWork } from "../backlog/readiness/open-tree.js";
import type { Waiters } from "../backlog/readiness/waiters.js";
import { getOrCreate, unique } from "../support/collections.js";
import { plural } from "../support/text.js";
import type { Config, TieBreaker } from "../workspace/config.js";
import { type Dates, momentumOf } from "./momentum.js";
import { fieldPriorities, ownPriorityOf, withoutParallel } from "./priorities.js";
import { wasSkipped } from "./skipped.js";

export interface RankingInput {
  projects: readonly ProjectWork[];
  /** The tasks that could be picked now, in backlog order. */
  candidates: readonly Task[];
  config: Config;
  dates: Dates;
  waiters: () => Waiters;
}

/** A lower rank comes first. A follower is a task that is not ready until an earlier pick is done. */
interface Rule {
  rank(task: Task, isFollower: boolean): number;
  explain?(task: Task): string | undefined;
}

const LAST = Number.MAX_SAFE_INTEGER;
/** A follower takes the place of a ready task whose feature has less than this share of its own feature's momentum. */
const FOLLOWER_WEIGHT = 0.8;

/** The order in which tasks are picked, and the words for it. */
export class Ranking {
  private readonly rules: Rule[];
  private readonly dates: Dates;
  private readonly usesMomentum: boolean;

  constructor(input: RankingInput) {
    const { order, tieBreakers } = input.config;
    const priorities = unique([...order.filter((entry) => /^P\d$/.test(entry)), "P1", "P2", "P3"]);
    const hasDates = input.projects.some(({ tasks }) =>
      tasks.some((task) => isOpenWork(task) && input.dates.lastChangeOf(task)),
    );
    const priorityOf = hasDates ? ownPriorityOf : fieldPriorities(input.candidates, input.dates, priorities);
    const priority: Rule = {
      // A priority lifts a task that can be started. Its followers must earn their places by momentum.
      rank: (task, isFollower) =>
        Math.max(priorities.indexOf(priorityOf(task) ?? "P2"), isFollower ? priorities.indexOf("P2") : 0),
      explain: (task) => priorityOf(task) && (hasDates ? priorityOf(task) : task.item.priority),
    };
    // Priority stands where `order` first names one, or else first.
    const listed = order.map((entry) => (priorities.includes(entry) ? "priority" : (entry as TieBreaker)));
    const names = [...(listed.includes("priority") ? [] : ["priority" as const]), ...listed, ...tieBreakers];
    const usable = unique(names.map((name) => (name === "momentum_first" && !hasDates ? "unblocker_first" : name)));
    const works = new Map(unique(input.candidates.map(input.dates.workOf)).map((work, position) => [work, position]));
    const withinFeature: Rule[] = [
      { rank: (task) => works.get(input.dates.workOf(task)) ?? LAST },
      { rank: ({ item }) => Number(Boolean(item.optional)) },
      { rank: (task) => priorities.indexOf(ownPriorityOf(task) ?? withoutParallel(task).priority) },
      { rank: (task) => Number(wasSkipped(task)) },
    ];
    this.rules = [
      ...usable.map((name) => (name === "priority" ? priority : TIE_BREAKER_RULES[name](input))),
      ...(hasDates ? withinFeature : []),
    ];
    this.dates = input.dates;
    this.usesMomentum = usable.includes("momentum_first");
  }

  /** Tasks that rank alike keep their order. */
  sorted(tasks: readonly Task[], areFollowers = false): Task[] {
    const ranked = tasks.map((task) => ({ task, ranks: this.ranksOf(task, areFollowers) }));
    return ranked.sort((a, b) => compare(a.ranks, b.ranks)).map(({ task }) => task);
  }

  /** Whether a follower should be planned before a ready task. Without momentum, followers only fill free places. */
  goesBefore(follower: Task, ready: Task): boolean {
    if (!this.usesMomentum) return false;
    const inOneFeature = this.dates.workOf(follower) === this.dates.workOf(ready);
    const order = compare(this.ranksOf(follower, !inOneFeature), this.ranksOf(ready, false));
    return order < 0 || (order === 0 && follower.item.file === ready.item.file && follower.item.line < ready.item.line);
  }

  reasonsFor(task: Task): string[] {
    return this.rules.flatMap(({ explain }) => explain?.(task) ?? []);
  }

  private ranksOf(task: Task, isFollower: boolean): number[] {
    return this.rules.map(({ rank }) => rank(task, isFollower));
  }
}

function compare(a: number[], b: number[]): number {
  const first = a.findIndex((rank, index) => rank !== b[index]);
  return first < 0 ? 0 : (a[first] as number) - (b[first] as number);
}

const TIE_BREAKER_RULES: Record<TieBreaker, (input: RankingInput) => Rule> = {
  momentum_first({ projects, dates }) {
    const momentum = momentumOf(projects, dates);
    return {
      rank: (task, isFollower) => -(momentum.get(dates.workOf(task)) ?? 0) * (isFollower ? FOLLOWER_WEIGHT : 1),
      explain: dates.describeChange,
    };
  },
  unblocker_first({ waiters }) {
    const counts = new Map<Task, number>();
    return {
      rank: (task) => -getOrCreate(counts, task, () => waiters().roughCountFor(task)),
      explain(task) {
        const waiting = waiters().countFor(task);
        return waiting ? `unblocks ${plural(waiting, "task")}` : undefined;
      },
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
  oldest_first: ({ dates }) => byDate(dates.addedAt, LAST, "added"),
  // A project where nothing was ever finished has waited the longest.
  least_recent_project: ({ dates }) =>
    byDate(({ item }) => dates.lastProgressOf(item.project), 0, "project last moved"),
};

function byDate(dateOf: (task: Task) => string | undefined, unknown: number, words: string): Rule {
  return {
    rank: (task) => Date.parse(dateOf(task) ?? "") || unknown,
    explain: (task) => dateOf(task) && `${words} ${dateOf(task)?.slice(0, 10)}`,
  };
}
