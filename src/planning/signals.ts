import { isCandidate, isOpenWork, isUnderWay } from "../backlog/readiness/open-tree.js";
import { phaseOf } from "../backlog/readiness/order.js";
import type { Waiters } from "../backlog/readiness/waiters.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import type { LastChange } from "../history/activity.js";
import { type Activity, workIdOf } from "../history/activity.js";
import type { Priority, TaskList } from "../lists/task-list.js";
import { count, getOrCreate, groupBy } from "../support/collections.js";
import type { Config } from "../workspace/config.js";
import { priorityOrder, rulesOf } from "../workspace/config.js";

/** All that the ranking knows of a task. It is plain data, so that projects can be compared without being read. */
export interface Signals {
  project: string;
  /** Equal for tasks that are live or idle together. */
  work: string;
  isIdle: boolean;
  /** It is marked so, or is the ready subtask of one that is. */
  isUnderWay: boolean;
  /** Undefined where git knows nothing. */
  change?: LastChange;
  /** What its recency is multiplied by. */
  weight: number;
  /** What the author wrote on the task or on one above it. */
  ownPriority?: Priority;
  /** The same, or else its heading's. */
  writtenPriority: Priority;
  /** What ranks without git. */
  backlogPriority: Priority;
  isOptional: boolean;
  wasSkipped: boolean;
  /** How many tasks wait for it, roughly. It is counted only where a rule may ask. */
  unblocks?: number;
  estimateMinutes?: number;
  addedAt?: string;
  projectMovedAt?: string;
}

/** One project, with what git says of it. */
export interface DatedWork {
  work: ProjectWork;
  activity: Activity;
  /** By uid. It is filled only for `oldest_first`. */
  addedAt: ReadonlyMap<string, string>;
}

/** The last tasks of a list often stay open for good. The weight falls to this as the last quarter gets done. */
const LEFTOVER_WEIGHT = 0.1;
const NEVER_TICKED_WEIGHT = 0.25;

export function isDated({ work, activity }: DatedWork): boolean {
  return work.tasks.some((task) => isOpenWork(task) && activity.lastChangeOf(task));
}

/** Returns a function that gives the signals of the project's open tasks. */
export function signalsIn(dated: DatedWork, config: Config, waiters: () => Waiters): (task: Task) => Signals {
  const { work, activity, addedAt } = dated;
  const weights = weightsIn(work);
  const heldBack = parallelTasksHeldBack(work, priorityOrder(config));
  const countsWaiters = rulesOf(config).includes("unblocker_first") || !isDated(dated);
  const known = new Map<Task, Signals>();
  return (task) =>
    getOrCreate(known, task, () => ({
      project: work.project.name,
      work: workIdOf(task),
      isIdle: Boolean(activity.idleSince(task)),
      isUnderWay: isBeingWorkedOn(task),
      change: activity.lastChangeOf(task),
      weight: weights.get(workIdOf(task)) ?? 0,
      ownPriority: ownPriorityOf(task),
      writtenPriority: ownPriorityOf(task) ?? withoutParallel(task).priority,
      backlogPriority: (heldBack.has(task) ? withoutParallel(task) : task.item).priority,
      isOptional: Boolean(task.item.optional),
      wasSkipped: wasSkipped(task),
      unblocks: countsWaiters ? waiters().roughCountFor(task) : undefined,
      estimateMinutes: task.written.estimateMinutes,
      addedAt: addedAt.get(task.item.uid),
      projectMovedAt: activity.lastProgress,
    }));
}

/** By `workIdOf`. A weight falls when little of the list is left, and in a project where no box was ever ticked. */
function weightsIn({ tasks, files }: ProjectWork): Map<string, number> {
  const hasTicks = tasks.some(({ item }) => item.status === "done");
  const counted = files
    .filter((file) => file.tasks.some(({ item }) => item.status === "open"))
    .flatMap((file) => file.tasks.filter(({ item }) => !item.criterion && !item.archived));
  const weights = new Map<string, number>();
  for (const [work, list] of groupBy(counted, workIdOf)) {
    const openShare = count(list, ({ item }) => item.status === "open") / list.length;
    // A tracker keeps all that was ever closed, so its share says nothing.
    const left = list[0]?.source.file.format.liveAsWhole ? 1 : Math.min(LEFTOVER_WEIGHT + 4 * openShare, 1);
    weights.set(work, left * (hasTicks ? 1 : NEVER_TICKED_WEIGHT));
  }
  return weights;
}

function withoutParallel({ written }: Task): Pick<Task["written"], "priority" | "priority_source"> {
  return written.priority_source === "parallel" ? (written.withoutParallel ?? { priority: "P2" }) : written;
}

function ownPriorityOf(task: Task): Priority | undefined {
  for (let above: Task | undefined = task; above; above = above.parent) {
    const { priority, priority_source } = withoutParallel(above);
    if (priority_source === "line") return priority;
  }
  return undefined;
}

/** `[P]` makes a task P1, but lifts none over an earlier one of its feature. */
function parallelTasksHeldBack({ tasks }: ProjectWork, order: Priority[]): Set<Task> {
  const heldBack = new Set<Task>();
  for (const candidates of groupBy(tasks.filter(isCandidate), workIdOf).values()) {
    let lowest = 0;
    for (const task of candidates) {
      if (task.item.priority_source === "parallel" && lowest > order.indexOf("P1")) heldBack.add(task);
      else lowest = Math.max(lowest, order.indexOf(task.item.priority));
    }
  }
  return heldBack;
}

function isBeingWorkedOn(task: Task): boolean {
  if (isUnderWay(task)) return true;
  let above = task.item.ready ? task.parent : undefined;
  while (above && !isUnderWay(above)) above = above.parent;
  return above !== undefined;
}

const lastTickedPhases = new WeakMap<TaskList, number>();

/** Its author has gone on to tick tasks of a later phase. */
export function wasSkipped(task: Task): boolean {
  const { list } = task.source;
  const lastTickedPhase = getOrCreate(lastTickedPhases, list, () => {
    const last = list.tasks.findLast(({ status, state, criterion }) => status === "done" && !state && !criterion);
    return list.sections[last?.section ?? -1]?.phase?.line ?? 0;
  });
  return (phaseOf(task)?.line ?? Infinity) < lastTickedPhase;
}
