import type { ProjectWork } from "../backlog/portfolio.js";
import { count, getOrCreate, sum } from "../support/collections.js";
import type { History } from "./load-history.js";

/** The numbers of tasks at the end of a day. */
export interface TrendPoint {
  day: string;
  open: number;
  done: number;
}

/** One point for each day with events. It counts back from today, so it also holds where history is cut off. */
export function trendOf(
  history: History,
  projects: readonly ProjectWork[],
  dayOf: (moment: string) => string,
): TrendPoint[] {
  const changes = new Map<string, TrendPoint>();
  const known = projects.filter(({ project }) => history.projects.get(project.name)?.events.length);
  for (const { project } of known) {
    const finished = new Set<string>();
    for (const { uid, event, at } of history.projects.get(project.name)?.events ?? []) {
      const day = dayOf(at);
      const change = getOrCreate(changes, day, () => ({ day, open: 0, done: 0 }));
      const wasDone = finished.delete(uid) || event === "reopened";
      if (event !== "added") change[wasDone ? "done" : "open"]--;
      if (event !== "removed") change[event === "done" ? "done" : "open"]++;
      if (event === "done") finished.add(uid);
    }
  }
  const today = (status: string): number =>
    sum(known, ({ tasks }) => count(tasks, ({ item }) => item.status === status && !item.criterion));
  let [open, done] = [today("open"), today("done")];
  const newestFirst = [...changes.values()].sort((a, b) => (a.day < b.day ? 1 : -1));
  const points = newestFirst.map((change) => {
    const point = { day: change.day, open: Math.max(open, 0), done: Math.max(done, 0) };
    open -= change.open;
    done -= change.done;
    return point;
  });
  return points.reverse();
}
