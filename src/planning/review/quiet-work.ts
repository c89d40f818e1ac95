import { isFinishedParent } from "../../backlog/readiness/finished-parents.js";
import type { ProjectWork, Task } from "../../backlog/work.js";
import { type Activity, workIdOf } from "../../history/activity.js";
import { groupBy, unique } from "../../support/collections.js";
import { plural } from "../../support/text.js";
import { DAY_MS, timestamp } from "../../support/time.js";
import { advise } from "./advice.js";
import { type Finding, uidsOf } from "./finding.js";
import { countGroup, groupsOf, isOpen, subjectOfGroup, type TaskGroup } from "./reviewed-tasks.js";

const MOST_LEFTOVERS = 5;
const NEARLY_FINISHED = 0.75;
/** A shorter pause does not mean that the work was left. */
const PAUSE_DAYS = 7;

/** The `leftover` and `idle` findings of one project. `built` has the tasks that another finding covers. */
export function quietWorkOf(work: ProjectWork, activity: Activity, built: ReadonlySet<Task>): Finding[] {
  const all = groupsOf(work);
  const groups = all.filter(({ tasks }) => tasks.some((task) => isToDo(task) && !built.has(task)));
  // The features of a tracker are live or idle together.
  return [...groupBy(groups, (group) => workIdOf(featureOrOpenTask(group))).values()].flatMap((together) => {
    const [first] = together as [TaskGroup];
    const isTracker = first.tasks[0]?.source.file.format.liveAsWhole && !first.feature;
    const finding =
      together.length === 1 && !isTracker
        ? (leftoverIn(work, first, activity) ?? idleIn(work, first, activity))
        : idleIn(work, joined(together, all), activity);
    return finding ?? [];
  });
}

/** The open tasks that `review` calls leftovers. */
export function findLeftovers(work: ProjectWork, activity: Activity): Set<Task> {
  const groups = groupsOf(work).filter((group) => leftoverIn(work, group, activity));
  return new Set(groups.flatMap(({ tasks }) => tasks.filter(isToDo)));
}

function isToDo(task: Task): boolean {
  return isOpen(task) && !isFinishedParent(task);
}

/** What `Activity` is asked about. */
function featureOrOpenTask({ feature, tasks }: TaskGroup): Parameters<Activity["idleSince"]>[0] {
  return feature ?? (tasks.find(isOpen) as Task);
}

/** A whole tracker: its groups with work left, and then the finished ones among `all`. */
function joined(unfinished: TaskGroup[], all: TaskGroup[]): TaskGroup {
  const [first] = unfinished as [TaskGroup];
  const id = workIdOf(featureOrOpenTask(first));
  const own = all.filter(({ feature, tasks }) => workIdOf(feature ?? (tasks[0] as Task)) === id);
  return { tasks: unique([...unfinished, ...own]).flatMap(({ tasks }) => tasks) };
}

function leftoverIn(work: ProjectWork, group: TaskGroup, activity: Activity): Finding | undefined {
  const { feature, tasks } = group;
  const at = feature && !feature.folder.format.liveAsWhole ? activity.lastChangeOf(feature)?.at : undefined;
  const left = tasks.filter(isToDo);
  const isNearlyFinished =
    left.length <= MOST_LEFTOVERS && tasks.length - left.length >= tasks.length * NEARLY_FINISHED;
  if (at === undefined || left.length === 0 || !isNearlyFinished) return undefined;
  if (!activity.clock.hasPassed(at + PAUSE_DAYS * DAY_MS)) return undefined;
  const { open, done } = countGroup(group, work);
  const isProjectAhead =
    Date.parse(activity.lastProgress ?? "") > at ||
    work.features.some((other) => (activity.lastChangeOf(other)?.at ?? 0) > at);
  if (!isProjectAhead && isOpen(tasks.at(-1) as Task)) return undefined;
  const since = isProjectAhead ? "while other features went on" : "and later tasks are done";
  const subject = subjectOfGroup(work, group);
  return {
    kind: "leftover",
    ...subject,
    reason: `${open} of ${open + done} tasks left for ${daysSince(at, activity)}, ${since}`,
    evidence: { open, done, last_change: timestamp(at), tasks: uidsOf(left) },
    ...advise("leftover", subject.uid, (left[0] as Task).source.file.format),
  };
}

function idleIn(work: ProjectWork, group: TaskGroup, activity: Activity): Finding | undefined {
  const since = activity.idleSince(featureOrOpenTask(group));
  if (!since) return undefined;
  const { open, done } = countGroup(group, work);
  const subject = subjectOfGroup(work, group);
  return {
    kind: "idle",
    ...subject,
    reason: `no change for ${daysSince(Date.parse(since), activity)}, ${open} of ${plural(open + done, "task")} open`,
    evidence: { open, done, last_change: since },
    ...advise("idle", subject.uid, (group.tasks[0] as Task).source.file.format),
  };
}

function daysSince(moment: number, { clock }: Activity): string {
  return plural(clock.daysSince(moment), "day");
}
