export const EVENT_KINDS = ["added", "done", "reopened", "removed"] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

export interface TaskEvent {
  /** The uid and title that the task has now, or had when it was removed. */
  uid: string;
  event: EventKind;
  title: string;
  at: string;
  commit: string;
  author: string;
  project: string;
  feature?: string;
  /** On "done": it was dropped, not finished. */
  cancelled?: true;
  archived?: true;
  branch?: string;
}

export interface ProjectHistory {
  /** Oldest first. */
  events: TaskEvent[];
  /** Some version of a task file could not be read. */
  hasGaps: boolean;
  /** Git knows at least one of its task files. */
  isCommitted: boolean;
}
