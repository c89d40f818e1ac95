import { UNCOMMITTED } from "../history/activity.js";
import type { Priority } from "../lists/task-list.js";
import { once } from "../support/async.js";
import { unique } from "../support/collections.js";
import { plural } from "../support/text.js";
import { calendarIn, DAY_MS, daysAgoInWords } from "../support/time.js";
import type { Config, TieBreaker } from "../workspace/config.js";
import { priorityOrder, rulesOf } from "../workspace/config.js";
import type { Signals } from "./signals.js";

export interface RankingInput {
  /** The tasks that could be picked now, in backlog order. */
  candidates: readonly Signals[];
  config: Config;
  /** Git has dated some of the open work. */
  hasDates: boolean;
  now: number;
}

/** A lower rank comes first. */
interface Rule {
  rank(signals: Signals): number;
  explain?(signals: Signals, countWaiters: () => number): string | undefined;
}

const LAST = Number.MAX_SAFE_INTEGER;
/** For the first, second and third priority of the configured order. */
const PRIORITY_WEIGHTS = [2, 1, 0.5];
/** Added to each age, so that changes within a few hours of one another count about the same. */
const LEAST_AGE_DAYS = 0.25;
/** Work that git knows nothing of ranks like work that was changed this many days ago. */
const UNKNOWN_AGE_DAYS = 7;
const CHANGE_WORDS = { ticked: "last ticked", added: "written", edited: "last changed" };

/** The order in which tasks are picked, and the words for it. */
export class Ranking {
  readonly usesMomentum: boolean;
  private readonly rules: Rule[];
  private readonly now: number;
  private readonly calendar: () => (moment: number) => string;

  constructor({ candidates, config, hasDates, now }: RankingInput) {
    this.now = now;
    this.calendar = once(() => calendarIn(config.timezone));
    const priorities = priorityOrder(config);
    const priorityOf = (signals: Signals): Priority | undefined =>
      hasDates ? signals.ownPriority : signals.backlogPriority;
    const listed = unique(
      rulesOf(config).map((name) => (name === "momentum_first" && !hasDates ? "unblocker_first" : name)),
    );
    // Where momentum comes right after priority, the two make one score.
    const isOneScore = listed[listed.indexOf("priority") + 1] === "momentum_first";
    const placeOf = (signals: Signals): number => priorities.indexOf(priorityOf(signals) ?? "P2");
    const rules: Record<"priority" | TieBreaker, Rule> = {
      priority: { rank: (signals) => (isOneScore ? 0 : placeOf(signals)), explain: priorityOf },
      momentum_first: {
        rank: (signals) =>
          -momentumOf(signals, now) * (isOneScore ? (PRIORITY_WEIGHTS[placeOf(signals)] as number) : 1),
        explain: (signals) => this.describeChange(signals),
      },
      unblocker_first: {
        rank: ({ unblocks = 0 }) => -unblocks,
        explain: (_, countWaiters) => (countWaiters() ? `unblocks ${plural(countWaiters(), "task")}` : undefined),
      },
      short_first: {
        rank: ({ estimateMinutes = LAST }) => estimateMinutes,
        explain: ({ estimateMinutes }) =>
          estimateMinutes === undefined ? undefined : describeEstimate(estimateMinutes),
      },
      // A task that was never committed is the newest.
      oldest_first: byDate("addedAt", LAST, "added"),
      // A project where nothing was ever finished has waited the longest.
      least_recent_project: byDate("projectMovedAt", 0, "project last moved"),
    };
    const urgency: Rule[] = [
      { rank: ({ isFocus }) => -Number(isFocus), explain: ({ isFocus }) => (isFocus ? "in focus" : undefined) },
      { rank: ({ due }) => Date.parse(due ?? "") || LAST, explain: ({ due }) => due && `due ${due}` },
      // Momentum weighs the mark itself.
      { rank: ({ isUnderWay }) => -Number(isUnderWay && !(isOneScore && listed[0] === "priority")) },
    ];
    const works = new Map(unique(candidates.map(({ work }) => work)).map((work, position) => [work, position]));
    const withinFeature: Rule[] = [
      { rank: ({ work }) => works.get(work) ?? LAST },
      { rank: ({ isOptional }) => Number(isOptional) },
      { rank: ({ writtenPriority }) => priorities.indexOf(writtenPriority) },
    ];
    this.rules = [...urgency, ...listed.map((name) => rules[name]), ...(hasDates ? withinFeature : [])];
    this.usesMomentum = listed.includes("momentum_first");
  }

  /** Those that rank alike keep their order. */
  sorted<T>(tasks: readonly T[], signalsOf: (task: T) => Signals): T[] {
    const ranked = tasks.map((task) => ({ task, ranks: this.ranksOf(signalsOf(task)) }));
    return ranked.sort((a, b) => compareRanks(a.ranks, b.ranks)).map(({ task }) => task);
  }

  /** Below 0 where the first ranks before the second. */
  compare(first: Signals, second: Signals): number {
    return compareRanks(this.ranksOf(first), this.ranksOf(second));
  }

  reasonsFor(signals: Signals, countWaiters: () => number): string[] {
    return this.rules.flatMap(({ explain }) => explain?.(signals, countWaiters) ?? []);
  }

  /** "last ticked yesterday" */
  describeChange({ change }: Signals): string | undefined {
    if (!change) return undefined;
    if (change.at === UNCOMMITTED) return "has uncommitted changes";
    const when = daysAgoInWords(this.calendar()(change.at), this.calendar()(this.now));
    return change.kind === "unknown" ? `last changed ${when} or earlier` : `${CHANGE_WORDS[change.kind]} ${when}`;
  }

  private ranksOf(signals: Signals): number[] {
    return this.rules.map(({ rank }) => rank(signals));
  }
}

function compareRanks(a: number[], b: number[]): number {
  const first = a.findIndex((rank, index) => rank !== b[index]);
  return first < 0 ? 0 : (a[first] as number) - (b[first] as number);
}

/** How likely a task is to be worked on next. It falls with the days since its last change. */
function momentumOf({ change, weight }: Signals, now: number): number {
  const days = change ? Math.max(now - change.at, 0) / DAY_MS : UNKNOWN_AGE_DAYS;
  return weight / (LEAST_AGE_DAYS + days);
}

function describeEstimate(minutes: number): string {
  return `estimated at ${minutes < 120 ? `${minutes} min` : `${Number((minutes / 60).toFixed(1))} h`}`;
}

function byDate(field: "addedAt" | "projectMovedAt", rankWithoutDate: number, words: string): Rule {
  return {
    rank: (signals) => Date.parse(signals[field] ?? "") || rankWithoutDate,
    explain: (signals) => signals[field] && `${words} ${signals[field].slice(0, 10)}`,
  };
}
