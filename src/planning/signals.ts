import { isCandidate, isOpenWork, isUnderWay } from "../backlog/readiness/open-tree.js";
import { phaseOf } from "../backlog/readiness/order.js";
import type { Waiters } from "../backlog/readiness/waiters.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import type { LastChange } from "../history/activity.js";
import { type Activity, topmostOf, workIdOf } from "../history/activity.js";
import type { Priority, TaskList, WrittenTask } from "../lists/task-list.js";
import { once } from "../support/async.js";
import { count, getOrCreate, groupBy } from "../support/collections.js";
import { daysBetween } from "../support/time.js";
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
  isFocus: boolean;
  /** The day, for a ready task that is due soon or was lately. */
  due?: string;
  /** It is idle, and `ctx review` calls it a leftover. */
  isLeftover: boolean;
  /** Undefined where git knows nothing. */
  change?: LastChange;
  /** What its recency is multiplied by, apart from its priority. */
  weight: number;
  /** What the author wrote on the task or on one above it. */
  ownPriority?: Priority;
  /** The same, or else its heading's. */
  writtenPriority: Priority;
  /** What ranks without git. */
  backlogPriority: Priority;
  isOptional: boolean;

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
  leftovers?: ReadonlySet<Task>;
}

const ABOVE_LAST_TICK_WEIGHT = 0.2;
const UNDER_WAY_WEIGHT = 3;
export const DUE_DAYS = { ahead: 3, past: 7 };

export function isDated({ work, activity }: DatedWork): boolean {
  return work.tasks.some((task) => isOpenWork(task) && activity.lastChangeOf(task));
}

/** Returns a function that gives the signals of the project's open tasks. */
export function signalsIn(dated: DatedWork, config: Config, waiters: () => Waiters): (task: Task) => Signals {
  const { work, activity, addedAt, leftovers } = dated;
  const shares = sharesLeftIn(work);
  const changeOf = taskChangesIn(dated);
  const today = once(() => activity.clock.today(config.timezone));
  const isSoon = (due: string): boolean =>
    daysBetween(today(), due) <= DUE_DAYS.ahead && daysBetween(due, today()) <= DUE_DAYS.past;
  const heldBack = parallelTasksHeldBack(work, priorityOrder(config));
  const countsWaiters = rulesOf(config).includes("unblocker_first") || !isDated(dated);
  const known = new Map<Task, Signals>();
  return (task) =>
    getOrCreate(known, task, () => ({
      project: work.project.name,
      work: workIdOf(task),
      isIdle: Boolean(activity.idleSince(task)),
      isUnderWay: isBeingWorkedOn(task),
      isFocus: Boolean(task.item.focus),
      due: [dueOf(task)].find((due) => due && task.item.ready && isSoon(due)),
      isLeftover: Boolean(leftovers?.has(task) && activity.idleSince(task)),
      change: changeOf(task),
      weight:
        (shares.get(workIdOf(task)) ?? 1) *
        (isBeingWorkedOn(task) ? UNDER_WAY_WEIGHT : isAboveLastTick(task) ? ABOVE_LAST_TICK_WEIGHT : 1),
      ownPriority: ownPriorityOf(task),
      writtenPriority: ownPriorityOf(task) ?? withoutParallel(task).priority,
      backlogPriority: (heldBack.has(task) ? withoutParallel(task) : task.item).priority,
      isOptional: Boolean(task.item.optional),

      unblocks: countsWaiters ? waiters().roughCountFor(task) : undefined,
      estimateMinutes: task.written.estimateMinutes,
      addedAt: addedAt.get(task.item.uid),
      projectMovedAt: activity.lastProgress,
    }));
}

/** By `workIdOf`. A tracker keeps all that was ever closed, so it has no share. */
function sharesLeftIn({ files }: ProjectWork): Map<string, number> {
  const counted = files
    .filter(({ source, tasks }) => !source.file.format.liveAsWhole && tasks.some(({ item }) => item.status === "open"))
    .flatMap((file) => file.tasks.filter(({ item }) => !item.criterion && !item.archived));
  return new Map(
    [...groupBy(counted, workIdOf)].map(([work, list]) => [
      work,
      count(list, ({ item }) => item.status === "open") / list.length,
    ]),
  );
}

/**
 * A task is as recent as its list. In a tracker it goes by its own family, which is its topmost parent with all below,
 * and by the tasks that it depends on.
 */
function taskChangesIn({ work, activity }: DatedWork): (task: Task) => LastChange | undefined {
  const latest = (changes: (LastChange | undefined)[]): LastChange | undefined =>
    changes.reduce((a, b) => (b && b.at > (a?.at ?? -1) ? b : a), undefined);
  const families = once(() =>
    groupBy(
      work.tasks.filter(({ source }) => source.file.format.datesEachTask),
      topmostOf,
    ),
  );
  const byFamily = new Map<Task, LastChange | undefined>();
  return (task) => {
    const whole = activity.lastChangeOf(task);
    if (!whole || !task.source.file.format.datesEachTask) return whole;
    const root = topmostOf(task);
    const related = (): Task[] => (families().get(root) ?? []).flatMap((own) => [own, ...own.dependencies]);
    const own = getOrCreate(byFamily, root, () => latest(related().map((other) => activity.ownChangeOf(other))));
    return own && own.at < whole.at ? own : whole;
  };
}

/** A subtask with no day has its parent's. Only trackers have any, and their depth is bounded. */
export function dueOf({ item, parent, source }: Task): string | undefined {
  return item.due ?? (parent && !source.file.format.roots ? dueOf(parent) : undefined);
}

const lastTicks = new WeakMap<TaskList, number>();

/** Its author has passed it by. */
function isAboveLastTick(task: Task): boolean {
  const { list, file } = task.source;
  if (file.format.stableIds && file.format.order !== "steps") return false;
  // In a tracker that goes by steps, the topmost tasks say what is above what.
  const placeOf = (written: WrittenTask): number =>
    file.format.order !== "steps"
      ? written.line
      : written.parent === undefined
        ? (written.step ?? 0)
        : placeOf(list.tasks[written.parent] as WrittenTask);
  const isTick = ({ status, state, criterion, archived }: WrittenTask): boolean =>
    status === "done" && !state && !criterion && !archived;
  const lastTick = getOrCreate(lastTicks, list, () =>
    list.tasks.reduce((last, other) => (isTick(other) ? Math.max(last, placeOf(other)) : last), 0),
  );
  return placeOf(task.written) < lastTick;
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
