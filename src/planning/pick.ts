import type { Task } from "../backlog/portfolio.js";
import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isUnderWay } from "../backlog/readiness/open-tree.js";
import { Waiters } from "../backlog/readiness/waiters.js";
import { once } from "../support/async.js";
import { count, unique } from "../support/collections.js";
import { DayPlan, type Pick, type PickInput } from "./day-plan.js";
import { Ranking } from "./ranking.js";
import { wasSkipped } from "./skipped.js";

export interface PassedOver {
  /** Features, trackers and lists. */
  idle: number;
  /** Tasks whose files are there already. */
  looks_built: number;
  /** Tasks whose subtasks are all done. */
  needs_tick: number;
}

/** Carryover, then live work under way, then the best ready tasks and their followers, within the limits. */
export function pickNext(input: PickInput): { picks: Pick[]; passedOver: PassedOver; isAllIdle: boolean } {
  const { projects, built, dates, config } = input;
  const startable = projects.flatMap(({ tasks }) => tasks.filter(isCandidate));
  const waiters = once(() => new Waiters(input.all));
  const plan = new DayPlan(input, waiters);
  const candidates = startable.filter((task) => !built.has(task) && !isFinishedParent(task));
  const ranking = new Ranking({ projects, candidates: startable, config, dates, waiters });

  for (const task of input.carried.filter(({ item }) => item.status === "open" && !item.archived))
    plan.add(task, [`carried over${caveatOf(task)}`, ...ranking.reasonsFor(task)]);
  // The real next step stands behind a task that looks built, or behind a blocked one that the author went round.
  for (const task of startable.filter((task) => built.has(task))) plan.assumeDone(task);
  for (const { tasks } of projects)
    for (const task of tasks) if (task.item.state === "blocked" && wasSkipped(task)) plan.assumeDone(task, true);

  const isLive = (task: Task): boolean => !dates.idleSince(task);
  const isAllIdle = !candidates.some(isLive) && !plan.followers.some(isLive);
  const fill = (tasks: Task[], mayFollow: (task: Task) => boolean): void => {
    const reasonsFor = (task: Task): string[] =>
      unique([...ranking.reasonsFor(task), ...(isLive(task) ? [] : [dates.describeChange(task) as string, "idle"])]);
    for (const task of ranking.sorted(tasks.filter(isBeingWorkedOn)))
      if (plan.hasRoomFor(task)) plan.add(task, ["under way", ...reasonsFor(task)]);
    const ready = ranking.sorted(tasks.filter(({ item }) => item.ready));
    while (!plan.isFull) {
      const best = ready.find((task) => plan.hasRoomFor(task));
      const [follower] = ranking.sorted(
        plan.followers.filter((task) => mayFollow(task) && plan.hasRoomFor(task)),
        true,
      );
      if (follower && (!best || ranking.goesBefore(follower, best))) plan.addFollower(follower);
      else if (best) plan.add(best, ["ready", ...reasonsFor(best)]);
      else break;
    }
  };
  if (isAllIdle) {
    // What was worked on last goes first, whatever the priorities.
    const changedAt = (task: Task): number => dates.lastChangeOf(task)?.at ?? 0;
    const byRecency = [...candidates, ...plan.followers].sort((a, b) => changedAt(b) - changedAt(a));
    for (const work of unique(byRecency.map(dates.workOf))) {
      const isOwn = (task: Task): boolean => dates.workOf(task) === work;
      if (!plan.isFull) fill(candidates.filter(isOwn), isOwn);
    }
  } else fill(candidates.filter(isLive), isLive);

  const picked = new Set(plan.picks.map(({ task }) => dates.workOf(task)));
  // With no pick at all, being idle is not what kept a task out.
  const wasConsidered = (task: Task): boolean => plan.picks.length === 0 || isLive(task);
  const idleWork = unique(startable.filter((task) => !wasConsidered(task)).map(dates.workOf));
  const passedOver = {
    idle: count(idleWork, (work) => !picked.has(work)),
    looks_built: count(built, (task) => wasConsidered(task) && !plan.has(task)),
    needs_tick: count(startable, (task) => isFinishedParent(task) && wasConsidered(task) && !plan.has(task)),
  };
  return { picks: plan.picks, passedOver, isAllIdle: isAllIdle && plan.picks.some(({ task }) => !isLive(task)) };
}

function caveatOf(task: Task): string {
  const { state, ready } = task.item;
  return state === "blocked" || state === "deferred"
    ? ` but ${state}`
    : ready || isUnderWay(task)
      ? ""
      : " but not ready";
}

/** A task marked as under way, or the ready subtask of one. */
function isBeingWorkedOn(task: Task): boolean {
  if (isUnderWay(task)) return true;
  let above = task.item.ready ? task.parent : undefined;
  while (above && !isUnderWay(above)) above = above.parent;
  return above !== undefined;
}
