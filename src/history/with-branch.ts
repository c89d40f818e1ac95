// Joins the histories of the checkout and its branches task by task. The merge says which uid a listed task has on
// each side, so the events follow renumbering and renaming, and replaying them gives the list.
import type { Item } from "../backlog/backlog.js";
import { UniqueNames } from "../backlog/uids.js";
import type { MergedTask, ProjectWork } from "../backlog/work.js";
import type { Status } from "../lists/task-list.js";
import { append, getOrCreate, groupBy } from "../support/collections.js";
import type { EventKind, ProjectHistory, TaskEvent } from "./events.js";

/** Of events in the same second, the lower rank comes first. */
type RankedEvent = TaskEvent & { rank: number };

const STATUS_AFTER: Record<EventKind, Status | undefined> = {
  added: "open",
  reopened: "open",
  done: "done",
  removed: undefined,
};
const STATUS_BEFORE: Partial<Record<EventKind, Status>> = { done: "open", reopened: "done" };

const byTime = (a: TaskEvent, b: TaskEvent): number => Date.parse(a.at) - Date.parse(b.at);
const statusAfter = (events: readonly TaskEvent[]): Status | undefined =>
  STATUS_AFTER[events.at(-1)?.event ?? "removed"];

/** The checkout's history, with what each branch did to the tasks that were merged from it. */
export function withBranches(
  checkout: ProjectHistory,
  branches: ReadonlyMap<string, ProjectHistory>,
  { files }: ProjectWork,
): ProjectHistory {
  const known = new Set(checkout.events.map(({ commit }) => commit));
  let nextRank = 0;
  const byUid = ({ events }: ProjectHistory, branch?: string): Map<string, RankedEvent[]> =>
    groupBy(
      events.map((event) => ({ ...event, branch, rank: nextRank++ })),
      ({ uid }) => uid,
    );
  const ours = byUid(checkout);
  const theirs = new Map([...branches].map(([name, history]) => [name, byUid(history, name)]));
  const onBranches = ({ uids }: MergedTask): RankedEvent[][] =>
    uids.map(({ branch = "", uid }) => lastLife(theirs.get(branch)?.get(uid) ?? []));
  const ownUidOf = ({ uids }: MergedTask): string => uids.find(({ branch }) => !branch)?.uid ?? "";

  const joined: RankedEvent[] = [];
  /** The listed uids that were another task's in the checkout, or nobody's. */
  const takenOver = new Set<string>();
  for (const { source, tasks } of files) {
    for (const { item, written } of source.merge ? tasks : []) {
      const task = source.merge?.tasks.get(written) as MergedTask;
      const all = ours.get(ownUidOf(task)) ?? [];
      const own = all.splice(all.length - lastLife(all).length);
      if (ownUidOf(task) === item.uid) append(joined, all.splice(0));
      else takenOver.add(item.uid);
      const { uid, title, feature, archived } = item;
      let rank = 0;
      for (const event of joinEvents(own, onBranches(task), known, item)) {
        rank = Math.max(rank, event.rank);
        joined.push({ ...event, uid, title, feature, archived, rank });
      }
    }
    for (const task of source.merge?.removed ?? []) {
      const own = ours.get(ownUidOf(task)) ?? [];
      const removal = findRemoval(own, branches.get(task.changedOn ?? "")?.events ?? []);
      if (removal) own.push({ ...removal, branch: task.changedOn, rank: nextRank++ });
    }
  }

  const names = new UniqueNames();
  for (const uid of ours.keys()) names.claim(uid);
  const renamed = new Map<string, string>();
  const rest = [...ours.values()].flat().map((event) => {
    const { uid } = event;
    return takenOver.has(uid)
      ? { ...event, uid: getOrCreate(renamed, uid, () => names.claim(`${uid}~removed`)) }
      : event;
  });
  const sides = [checkout, ...branches.values()];
  return {
    events: [...rest, ...joined].sort((a, b) => byTime(a, b) || a.rank - b.rank).map(({ rank, ...event }) => event),
    isCommitted: sides.some(({ isCommitted }) => isCommitted),
    hasGaps: sides.some(({ hasGaps }) => hasGaps),
  };
}

/** A uid may have been another task's before. These are the events of the task that has it now. */
function lastLife(events: RankedEvent[]): RankedEvent[] {
  return events.slice(events.findLastIndex(({ event }) => event === "removed") + 1);
}

/** One task's events from all sides, as one story that ends as the merge does. */
function joinEvents(
  own: RankedEvent[],
  branches: RankedEvent[][],
  known: ReadonlySet<string>,
  item: Item,
): RankedEvent[] {
  // What the checkout did too, as by a squash merge, is told as the checkout's.
  const isToldByCheckout = (event: TaskEvent): boolean =>
    (own.length > 0 && known.has(event.commit)) ||
    own.some((our) => our.event === event.event && (our.event === "added" || byTime(our, event) >= 0));
  const story: RankedEvent[] = [];
  for (const event of [...own, ...branches.flat().filter((event) => !isToldByCheckout(event))].sort(byTime)) {
    // A shallow clone has no event for the arrival of its oldest tasks.
    const isFirst = story.length === 0 && !(event.branch && own[0]?.event === "added");
    if (isFirst || (story.length > 0 && statusAfter(story) === STATUS_BEFORE[event.event])) story.push(event);
  }

  // Where no side ends as the list does, the last edit is not committed.
  const deciding = [own, ...branches].find((events) => statusAfter(events) === item.status)?.at(-1);
  const last = story.at(-1);
  if (!deciding || !last || statusAfter(story) === item.status) return story;
  if (last.branch && last.event !== "added") return story.slice(0, -1);
  if (deciding.event === "added") return story;
  return [...story, { ...deciding, at: byTime(deciding, last) < 0 ? last.at : deciding.at }];
}

/** The event by which a branch removed a task of the checkout. Undefined where that is not committed. */
function findRemoval(own: TaskEvent[], branch: TaskEvent[]): TaskEvent | undefined {
  const last = own.at(-1);
  if (!last || last.event === "removed") return undefined;
  const removals = branch.filter(({ event }) => event === "removed");
  const found =
    removals.findLast(({ title, feature }) => title === last.title && feature === last.feature) ??
    removals.findLast(({ uid }) => uid.replace(/~removed.*/, "") === last.uid) ??
    removals.findLast(({ title }) => title === last.title);
  if (!found) return undefined;
  const { commit, author } = found;
  return {
    ...last,
    event: "removed",
    commit,
    author,
    at: byTime(found, last) < 0 ? last.at : found.at,
    cancelled: undefined,
  };
}
