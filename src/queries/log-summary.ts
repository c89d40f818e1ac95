import type { Item } from "../backlog/backlog.js";
import { countsOf } from "../backlog/counts.js";
import type { PartInputs } from "../backlog/project-part.js";
import { unarchivedName } from "../formats/reader/position.js";
import type { EventKind, TaskEvent } from "../history/events.js";
import { count, groupBy, unique, uniqueBy } from "../support/collections.js";
import { byCodePoint } from "../support/text.js";
import { timestamp } from "../support/time.js";

export interface Period {
  startsAfter(moment: string): boolean;
  endsBefore(moment: string): boolean;
}

/** open_before + added + reopened - done - removed - archived + uncommitted = open */
export interface ProjectSummary {
  project: string;
  /** Null where history has a gap. */
  open_before: number | null;
  added: number;
  reopened: number;
  done: number;
  /** How many of `done` were dropped, not finished. */
  cancelled: number;
  /** Only tasks that were open. */
  removed: number;
  removed_done: number;
  /** Tasks that changed in the period, and have been archived while open. */
  archived: number;
  /** By how much the files differ from their history in open tasks. It is 0 for a period that is over. */
  uncommitted: number;
  /** Null where history has a gap and the period is over. */
  open: number | null;
  /** The names of features. */
  finished: string[];
}

/** One task in the period. */
interface TaskCourse {
  uid: string;
  feature?: string;
  before: Standing;
  after: Standing;
  changes: { event: TaskEvent; from: Standing }[];
  isArchivedOpen: boolean;
}

type Standing = "absent" | "open" | "done";

const STANDING_AFTER: Record<EventKind, Standing> = {
  added: "open",
  reopened: "open",
  done: "done",
  removed: "absent",
};
/** In a shallow clone, a task's first event need not be its arrival. */
const STANDING_BEFORE: Record<EventKind, Standing> = {
  added: "absent",
  reopened: "done",
  done: "open",
  removed: "open",
};

interface KnownHistory {
  /** Also those outside the period. */
  events: TaskEvent[];
  /** Events of the period may be missing. */
  hasGap: boolean;
  isShallow: boolean;
}

/** Undefined for a project with nothing open and nothing to tell. */
export async function summarizeProject(
  inputs: PartInputs,
  { events, hasGap, isShallow }: KnownHistory,
  period: Period,
): Promise<ProjectSummary | undefined> {
  const { tasks } = await inputs.workAsWritten();
  const items = tasks.map(({ item }) => item).filter(({ criterion }) => !criterion);
  const eventsByUid = groupBy(events, ({ uid }) => uid);
  // With the whole history, a task that has no event is not committed yet. Otherwise it is older than the history.
  const older = hasGap || isShallow ? items.filter(({ uid }) => !eventsByUid.has(uid)) : [];
  const courses = [...[...eventsByUid.values()].map((own) => followTask(own, period)), ...older.map(unchangedTask)];

  // Archiving has no date, so a task that was archived while open counts only in a period in which it changed.
  const counted = courses.filter(({ isArchivedOpen, changes }) => !isArchivedOpen || changes.length);
  const archived = count(counted, ({ after, isArchivedOpen }) => after === "open" && isArchivedOpen);
  const openInHistory = count(counted, ({ after }) => after === "open") - archived;
  const isOver = period.endsBefore(timestamp(inputs.portfolio.now));
  const open = isOver ? openInHistory : countsOf(tasks).open;
  const openBefore = count(counted, ({ before }) => before === "open");
  const changes = counted.flatMap((course) => course.changes);
  if (!hasGap && open + openBefore + changes.length === 0) return undefined;

  const total = (kind: EventKind): number => count(changes, ({ event }) => event.event === kind);
  const removedDone = count(changes, ({ event, from }) => event.event === "removed" && from === "done");
  return {
    project: inputs.project.name,
    open_before: hasGap ? null : openBefore,
    added: total("added"),
    reopened: total("reopened"),
    done: total("done"),
    cancelled: count(changes, ({ event }) => event.cancelled),
    removed: total("removed") - removedDone,
    removed_done: removedDone,
    archived,
    uncommitted: hasGap ? 0 : open - openInHistory,
    open: hasGap && isOver ? null : open,
    finished: finishedFeatures(courses, items, isOver),
  };
}

function followTask(events: TaskEvent[], period: Period): TaskCourse {
  const last = events.at(-1) as TaskEvent;
  let before = STANDING_BEFORE[(events[0] as TaskEvent).event];
  let after = before;
  const changes: TaskCourse["changes"] = [];
  for (const event of events) {
    if (period.startsAfter(event.at)) before = STANDING_AFTER[event.event];
    else if (period.endsBefore(event.at)) break;
    else changes.push({ event, from: after });
    after = STANDING_AFTER[event.event];
  }
  const isArchivedOpen = Boolean(last.archived) && STANDING_AFTER[last.event] === "open";
  return { uid: last.uid, feature: last.feature, before, after, changes, isArchivedOpen };
}

function unchangedTask({ uid, feature, status, archived }: Item): TaskCourse {
  return { uid, feature, before: status, after: status, changes: [], isArchivedOpen: !!archived && status === "open" };
}

/** Those with a task finished in the period, and none open at its end. As for a feature's stage, checklists do not count. */
function finishedFeatures(courses: TaskCourse[], items: Item[], isOver: boolean): string[] {
  const checklists = new Set(items.filter(({ checklist }) => checklist).map(({ uid }) => uid));
  const openNow = unique(items.filter((item) => item.status === "open" && !item.checklist).map((item) => item.feature));
  const byFeature = groupBy(
    courses.filter(({ uid }) => !checklists.has(uid)),
    ({ feature }) => feature,
  );
  const isGone = (name?: string): boolean => byFeature.get(name)?.every(({ after }) => after === "absent") ?? true;
  const names = [...byFeature].flatMap(([name, own]) => {
    const changes = own.flatMap((course) => course.changes);
    const hasProgress = changes.some(({ event }) => event.event === "done" && !event.cancelled);
    const isOpen = own.some(({ after }) => after === "open") || (!isOver && openNow.includes(name));
    const wasAbandoned =
      isGone(name) && changes.some(({ event, from }) => event.event === "removed" && from === "open");
    return name !== undefined && hasProgress && !isOpen && !wasAbandoned ? name : [];
  });
  // A folder and its copy in "archive/" are one feature, which goes by a name that is still there.
  const presentFirst = names.sort((a, b) => Number(isGone(a)) - Number(isGone(b)));
  return uniqueBy(presentFirst, unarchivedName).sort(byCodePoint);
}
