import type { ProjectWork, Task } from "../backlog/portfolio.js";
import { debug } from "../support/debug.js";
import { DAY_MS } from "../support/time.js";

/** What planning needs to know from git. */
export interface Dates {
  now: number;
  /** Equal for tasks that are live or idle together. */
  workOf(task: Task): string;
  /** `at` is Infinity for a change that is not committed. Undefined where git knows nothing. */
  lastChangeOf(task: Task): { at: number } | undefined;
  idleSince(task: Task): string | undefined;
  /** "last ticked yesterday" */
  describeChange(task: Task): string | undefined;
  addedAt(task: Task): string | undefined;
  lastProgressOf(project: string): string | undefined;
}

/** Added to each age, so that changes within a few hours of one another count about the same. */
const LEAST_AGE_DAYS = 0.25;
/** Above all momentum of committed work, which is 1 / LEAST_AGE_DAYS at most. */
const UNCOMMITTED = 100;
/** The last tasks of a list often stay open for good. The weight falls to this as the last quarter gets done. */
const LEFTOVER_WEIGHT = 0.1;
const NEVER_TICKED_WEIGHT = 0.25;
/** Work that git knows nothing of ranks like work that was changed this many days ago. */
const UNKNOWN_AGE_DAYS = 7;

/**
 * How likely each feature is to be worked on next, by `Dates.workOf`. It falls with the days since the
 * last change, when little of the list is left, and in a project where no box was ever ticked.
 */
export function momentumOf(projects: readonly ProjectWork[], dates: Dates): Map<string, number> {
  const momentum = new Map<string, number>();
  for (const { tasks, files } of projects) {
    const hasTicks = tasks.some(({ item }) => item.status === "done");
    const lists = new Map<string, { first: Task; open: number; all: number }>();
    for (const file of files.filter((file) => file.tasks.some(({ item }) => item.status === "open"))) {
      for (const task of file.tasks.filter(({ item }) => !item.criterion && !item.archived)) {
        const work = dates.workOf(task);
        const list = lists.get(work) ?? { first: task, open: 0, all: 0 };
        lists.set(work, list);
        list.all++;
        if (task.item.status === "open") list.open++;
      }
    }
    for (const [work, { first, open, all }] of lists) {
      const change = dates.lastChangeOf(first);
      const days = change ? Math.max(dates.now - change.at, 0) / DAY_MS : UNKNOWN_AGE_DAYS;
      const recency = 1 / (LEAST_AGE_DAYS + days);
      // A tracker keeps all that was ever closed, so its share says nothing.
      const left = first.source.file.format.liveAsWhole ? 1 : Math.min(LEFTOVER_WEIGHT + (4 * open) / all, 1);
      const weighed = recency * left * (hasTicks ? 1 : NEVER_TICKED_WEIGHT);
      const signals = `${days.toFixed(2)} days, ${open}/${all} open, ticks: ${hasTicks}`;
      debug("momentum", `${first.item.project}#${first.item.feature ?? ""} ${weighed.toFixed(4)} from ${signals}`);
      momentum.set(work, change?.at === Infinity ? UNCOMMITTED + weighed : weighed);
    }
  }
  return momentum;
}
