import type { Priority, Scope, Stage, Status, TaskFields } from "../lists/task-list.js";
import type { Diagnostic } from "../support/diagnostic.js";

export const SCHEMA_VERSION = 1;

/** One task. docs/backlog.md describes each field. */
export interface Item extends TaskFields {
  uid: string;
  project: string;
  file: string;
  line: number;
  id: string | null;
  title: string;
  priority: Priority;
  status: Status;
  scope: Scope;
  feature?: string;
  parent?: string;
  depends_on?: string[];
  ready?: true;
  archived?: true;
  checklist?: true;
  branch?: string;
  idle?: true;
  focus?: true;
  parked?: true;
}

export type { Stage };

export interface Feature {
  uid: string;
  project: string;
  name: string;
  title: string;
  dir: string;
  /** Such as "speckit". Later releases may add formats. */
  format: string;
  stage: Stage;
  open: number;
  done: number;
  open_questions: number;
  branch?: string;
  last_change?: string;
  idle?: true;
  focus?: true;
  parked?: true;
}

/** A file, or a folder with all that is in it, that may hold work which is not among the items. */
export interface UnreadEntry {
  project: string;
  file: string;
  reason: string;
}

/** The content of `state/backlog.yaml`. */
export interface Backlog {
  generated_at: string;
  schema_version: number;
  items: Item[];
  features: Feature[];
  diagnostics: Diagnostic[];
  /** A backlog from before version 1.1 lacks it. */
  unread?: UnreadEntry[];
}
