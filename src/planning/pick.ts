import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isHeld, isUnderWay } from "../backlog/readiness/open-tree.js";
import type { Task } from "../backlog/work.js";
import { unique } from "../support/collections.js";
import type { Pick, PlanInput } from "./day-plan.js";
import { DayPlan } from "./day-plan.js";
import type { Ranking } from "./ranking.js";
import type { Signals } from "./signals.js";

export interface PickInput extends PlanInput {
  /** Under way in this worktree alone. */
  own: readonly Task[];
  carried: readonly Task[];
  /** The carryover puts these last. */
  setAside: ReadonlySet<Task>;
  signalsOf(task: Task): Signals;
  ranking: Ranking;
}

/** A worktree's own work and the carryover, then the best tasks that can be started and their followers. */
export function pickNext(input: PickInput): { picks: Pick[]; isAllIdle: boolean } {
  const { works, built, signalsOf, ranking, waiters, setAside } = input;
  const plan = new DayPlan(input);
  const rankingReasons = (task: Task): string[] => ranking.reasonsFor(signalsOf(task), () => waiters().countFor(task));
  const reasonsFor = (task: Task): string[] => {
    const signals = signalsOf(task);
    const idle = signals.isIdle ? [ranking.describeChange(signals) ?? "", "idle"] : [];
    const aside = setAside.has(task) ? ["set aside in the carryover"] : [];
    return unique([
      signals.isUnderWay ? "under way" : (task.written.lastStep ?? "ready"),
      ...rankingReasons(task),
      ...idle,
      ...aside,
    ]);
  };

  /** Without momentum, a follower only fills a free place, or stays within the focus. */
  const goesBefore = (follower: Task, ready: Task): boolean => {
    if (!ranking.usesMomentum) return signalsOf(follower).isFocus && !signalsOf(ready).isFocus;
    const order = ranking.compare(signalsOf(follower), signalsOf(ready));
    const standsAbove = follower.item.file === ready.item.file && follower.item.line < ready.item.line;
    return order < 0 || (order === 0 && standsAbove);
  };
  const candidates = works.flatMap(({ tasks }) =>
    tasks.filter((task) => needsWork(task, built) && input.mayPick(task)),
  );
  const fillWith = (isWanted: (task: Task) => boolean): void => {
    const sorted = ranking.sorted(candidates.filter(isWanted), signalsOf);
    while (!plan.isFull) {
      const best = sorted.find((task) => plan.hasRoomFor(task));
      const followers = input.running ? [] : plan.followers.filter((task) => isWanted(task) && plan.hasRoomFor(task));
      const [follower] = ranking.sorted(followers, signalsOf);
      if (follower && (!best || goesBefore(follower, best))) plan.addFollower(follower);
      else if (best) plan.add(best, reasonsFor(best));
      else break;
    }
  };

  for (const task of input.own.filter((task) => candidates.includes(task)))
    plan.add(task, ["under way in this worktree"]);
  for (const task of input.carried.filter((task) => isOpenItem(task) && plan.hasRoomFor(task)))
    plan.add(task, [`carried over${caveatOf(task)}`, ...rankingReasons(task)]);
  plan.lookPastObstacles();
  const offered = [...candidates, ...plan.followers].filter((task) => !setAside.has(task));
  const isWanted = (task: Task): boolean => isCurrent(signalsOf(task));
  const isAllIdle = !offered.some(isWanted);
  if (!isAllIdle) fillWith((task) => isWanted(task) && !setAside.has(task));
  // What was worked on last goes first, whatever the priorities.
  for (const work of isAllIdle ? unique(latestFirst(offered.map(signalsOf)).map((signals) => signals.work)) : [])
    if (!plan.isFull) fillWith((task) => signalsOf(task).work === work && !setAside.has(task));
  if (setAside.size > 0) fillWith((task) => setAside.has(task));
  return { picks: plan.picks, isAllIdle: isAllIdle && plan.picks.some(({ task }) => signalsOf(task).isIdle) };
}

/** It is live, in focus or due. Other work is offered only when there is none such. */
export function isCurrent({ isIdle, isFocus, due }: Signals): boolean {
  return !isIdle || isFocus || due !== undefined;
}

/** It can be started, and takes more than a tick. */
export function needsWork(task: Task, built: ReadonlySet<Task>): boolean {
  return isCandidate(task) && !task.item.parked && !built.has(task) && !onlyNeedsTick(task);
}

export function onlyNeedsTick(task: Task): boolean {
  return isFinishedParent(task) && !task.written.lastStep && !isHeld(task);
}

/** Leftovers come last. */
export function latestFirst(signals: readonly Signals[]): Signals[] {
  return signals.toSorted(
    (a, b) => Number(a.isLeftover) - Number(b.isLeftover) || (b.change?.at ?? 0) - (a.change?.at ?? 0),
  );
}

function isOpenItem({ item }: Task): boolean {
  return item.status === "open" && !item.archived;
}

function caveatOf(task: Task): string {
  const { state, ready } = task.item;
  if (state === "blocked" || state === "deferred") return ` but ${state}`;
  return ready || isUnderWay(task) ? "" : " but not ready";
}
