import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isUnderWay } from "../backlog/readiness/open-tree.js";
import type { Task } from "../backlog/work.js";
import { unique } from "../support/collections.js";
import type { Pick, PlanInput } from "./day-plan.js";
import { DayPlan } from "./day-plan.js";
import type { Ranking } from "./ranking.js";
import type { Signals } from "./signals.js";

export interface PickInput extends PlanInput {
  carried: readonly Task[];
  signalsOf(task: Task): Signals;
  ranking: Ranking;
}

/** Carryover, then live work under way, then the best ready tasks and their followers, within the limits. */
export function pickNext(input: PickInput): { picks: Pick[]; isAllIdle: boolean } {
  const { works, built, signalsOf, ranking, waiters } = input;
  const plan = new DayPlan(input);
  const isLive = (task: Task): boolean => !signalsOf(task).isIdle;
  const rankingReasons = (task: Task): string[] => ranking.reasonsFor(signalsOf(task), () => waiters().countFor(task));
  const reasonsFor = (task: Task): string[] =>
    unique([...rankingReasons(task), ...(isLive(task) ? [] : [ranking.describeChange(signalsOf(task)) ?? "", "idle"])]);

  /** Without momentum, followers only fill free places. */
  const goesBefore = (follower: Task, ready: Task): boolean => {
    const order = ranking.compareFollower(signalsOf(follower), signalsOf(ready));
    const standsAbove = follower.item.file === ready.item.file && follower.item.line < ready.item.line;
    return ranking.usesMomentum && (order < 0 || (order === 0 && standsAbove));
  };
  const candidates = works.flatMap(({ tasks }) => tasks.filter((task) => needsWork(task, built)));
  const fillWith = (isWanted: (task: Task) => boolean): void => {
    const sorted = ranking.sorted(candidates.filter(isWanted), signalsOf);
    for (const task of sorted)
      if (signalsOf(task).isUnderWay && plan.hasRoomFor(task)) plan.add(task, ["under way", ...reasonsFor(task)]);
    while (!plan.isFull) {
      const best = sorted.find((task) => task.item.ready && plan.hasRoomFor(task));
      const followers = plan.followers.filter((task) => isWanted(task) && plan.hasRoomFor(task));
      const [follower] = ranking.sorted(followers, signalsOf, true);
      if (follower && (!best || goesBefore(follower, best))) plan.addFollower(follower);
      else if (best) plan.add(best, ["ready", ...reasonsFor(best)]);
      else break;
    }
  };

  for (const task of input.carried.filter((task) => isOpenItem(task) && plan.hasRoomFor(task)))
    plan.add(task, [`carried over${caveatOf(task)}`, ...rankingReasons(task)]);
  plan.lookPastObstacles();
  const offered = [...candidates, ...plan.followers];
  if (offered.some(isLive)) {
    fillWith(isLive);
    return { picks: plan.picks, isAllIdle: false };
  }
  // What was worked on last goes first, whatever the priorities.
  for (const work of unique(latestFirst(offered.map(signalsOf)).map((signals) => signals.work)))
    if (!plan.isFull) fillWith((task) => signalsOf(task).work === work);
  return { picks: plan.picks, isAllIdle: plan.picks.some(({ task }) => !isLive(task)) };
}

/** It can be started, and takes more than a tick. */
export function needsWork(task: Task, built: ReadonlySet<Task>): boolean {
  return isCandidate(task) && !built.has(task) && !isFinishedParent(task);
}

export function latestFirst(signals: readonly Signals[]): Signals[] {
  return signals.toSorted((a, b) => (b.change?.at ?? 0) - (a.change?.at ?? 0));
}

function isOpenItem({ item }: Task): boolean {
  return item.status === "open" && !item.archived;
}

function caveatOf(task: Task): string {
  const { state, ready } = task.item;
  if (state === "blocked" || state === "deferred") return ` but ${state}`;
  return ready || isUnderWay(task) ? "" : " but not ready";
}
