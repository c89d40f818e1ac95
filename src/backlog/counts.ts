import { count } from "../support/collections.js";
import { plural } from "../support/text.js";
import { isFinishedParent } from "./readiness/finished-parents.js";
import { isOpenWork } from "./readiness/open-tree.js";
import type { FeatureWork, Task } from "./work.js";

/** `open` is the sum of `ready`, `blocked` and `waiting`. */
export interface Counts {
  open: number;
  done: number;
  ready: number;
  /** Marked as blocked in their file. */
  blocked: number;
  /** Deferred, or behind a dependency, a subtask or their format's order. */
  waiting: number;
}

export function countsOf(tasks: readonly Task[], withArchived = false): Counts {
  const counts = { open: 0, done: 0, ready: 0, blocked: 0, waiting: 0 };
  for (const { item } of tasks) {
    if (item.criterion || (item.archived && !withArchived)) continue;
    counts[item.status]++;
    if (item.status === "open") counts[item.ready ? "ready" : item.state === "blocked" ? "blocked" : "waiting"]++;
  }
  return counts;
}

/** What a feature needs next, in a few words. Null when it is finished. */
export function needsOf({ feature, folder, tasks }: FeatureWork): string | null {
  const inOwnTerms = folder.format.needs?.({
    folder,
    stage: feature.stage,
    tasks: tasks.map(({ written }) => written),
    ready: tasks.filter(({ item }) => item.ready).map(({ written }) => written),
  });
  if (inOwnTerms) return inOwnTerms;
  const questions = feature.open_questions > 0 ? `settle ${plural(feature.open_questions, "question")}` : undefined;
  const after = (step: string): string => (questions ? `${questions}, ${step}` : step);
  switch (feature.stage) {
    case "draft":
      return questions ?? (folder.spec ? "a readable spec" : "a spec");
    case "specified":
      return "a plan";
    case "planned":
      return after("tasks");
    case "tasked":
    case "in_progress":
      return after(workNeeded(tasks.filter(({ item }) => !item.checklist)));
    default:
      return null;
  }
}

/** What some open tasks need next. */
export function workNeeded(tasks: readonly Task[]): string {
  const { ready, blocked } = countsOf(tasks);
  const ticks = count(tasks, (task) => task.item.ready && isFinishedParent(task));
  if (ready > ticks) return `work on ${plural(ready, "ready task")}`;
  if (ticks) return `tick ${plural(ticks, "task")} whose subtasks are done`;
  if (blocked) return `unblock ${plural(blocked, "task")}`;
  return tasks.some(isOpenWork) ? "the tasks it waits for" : "a decision on its deferred tasks";
}
