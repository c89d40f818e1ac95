// The dashboard runs this in the browser, so it imports nothing but types.

import type { Item } from "../backlog/backlog.js";
import type { Task } from "../backlog/work.js";

export const STATUS_FILTERS = ["open", "done", "all", "in_progress", "blocked", "deferred", "cancelled"] as const;
export type StatusFilter = (typeof STATUS_FILTERS)[number];

export interface Filter {
  /** In lower case. All must occur. */
  words: string[];
  status: StatusFilter;
  priority?: string;
  label?: string;

  ready?: boolean;
  archived?: boolean;
  criteria?: boolean;
}

export function wordsOf(text: string): string[] {
  return text.normalize().toLowerCase().split(/\s+/).filter(Boolean);
}

export function searchText({ uid, title, labels }: Item): string {
  return `${uid} ${title} ${labels?.join(" ") ?? ""}`.normalize().toLowerCase();
}

export function matchesFilter(item: Item, filter: Filter, textOf: (item: Item) => string = searchText): boolean {
  const { words, status, priority, label, ready, archived, criteria } = filter;
  if (item.criterion && !criteria) return false;
  if ((item.archived && !archived) || (ready && !item.ready) || (priority && item.priority !== priority)) return false;
  if (status !== "all" && status !== item.status && status !== item.state) return false;
  if (label && !item.labels?.some((own) => own.toLowerCase() === label.toLowerCase())) return false;

  if (words.length === 0) return true;
  const text = textOf(item);
  return words.every((word) => text.includes(word));
}

/** "@Sam" is "sam". A subtask with no assignee has its parent's. */
export function isAssignedTo({ item, parent }: Task, name: string): boolean {
  const plain = (text: string): string => text.replace(/^@/, "").toLowerCase();
  return (
    item.assignees?.some((own) => plain(own) === plain(name)) ?? (parent !== undefined && isAssignedTo(parent, name))
  );
}

export type Standing =
  | "parked"
  | "ready"
  | "waiting"
  | "in progress"
  | "blocked"
  | "deferred"
  | "done"
  | "cancelled"
  | "archived"
  | "criterion";

/** Where a task stands, in one word for people. */
export function standingOf({ status, state, ready, archived, criterion, parked }: Item): Standing {
  if (status === "done") return state === "cancelled" ? state : status;
  if (archived) return "archived";
  if (criterion) return "criterion";
  if (parked) return "parked";
  if (state) return state === "in_progress" ? "in progress" : state;
  return ready ? "ready" : "waiting";
}
