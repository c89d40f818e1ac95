import { getOrCreate, groupBy, sum } from "../support/collections.js";
import type { TaskEvent } from "./events.js";

/** The numbers of tasks at the end of a day. */
export interface TrendPoint {
  day: string;
  open: number;
  done: number;
}

/** By how much each day with events changed the numbers. Like every total, they leave out archived tasks. */
export function dailyChanges(events: readonly TaskEvent[], dayOf: (moment: string) => string): TrendPoint[] {
  const changes = new Map<string, TrendPoint>();
  const finished = new Set<string>();
  for (const { uid, event, at } of events.filter(({ archived }) => !archived)) {
    const day = dayOf(at);
    const change = getOrCreate(changes, day, () => ({ day, open: 0, done: 0 }));
    const wasDone = finished.delete(uid) || event === "reopened";
    if (event !== "added") change[wasDone ? "done" : "open"]--;
    if (event !== "removed") change[event === "done" ? "done" : "open"]++;
    if (event === "done") finished.add(uid);
  }
  return [...changes.values()];
}

/** One point for each day with changes. It counts back from today's totals, so it also holds where history is cut off. */
export function trendOf(changes: readonly TrendPoint[], { open, done }: Omit<TrendPoint, "day">): TrendPoint[] {
  const newestFirst = [...groupBy(changes, ({ day }) => day)]
    .map(([day, own]) => ({ day, open: sum(own, (change) => change.open), done: sum(own, (change) => change.done) }))
    .sort((a, b) => (a.day < b.day ? 1 : -1));
  const points = newestFirst.map((change) => {
    const point = { day: change.day, open: Math.max(open, 0), done: Math.max(done, 0) };
    open -= change.open;
    done -= change.done;
    return point;
  });
  return points.reverse();
}
