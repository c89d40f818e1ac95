import type { Problem } from "../support/diagnostic.js";

export type Priority = "P1" | "P2" | "P3";
export type PrioritySource = "parallel" | "line" | "heading";
export type Status = "open" | "done";
export type State = "in_progress" | "blocked" | "deferred" | "cancelled";

export const STAGES = ["draft", "specified", "planned", "tasked", "in_progress", "implemented", "archived"] as const;
export type Stage = (typeof STAGES)[number];

/** The last two headings above a task. */
export interface Scope {
  section?: string;
  subsection?: string;
}

/**
 * The optional fields that an item takes from its file as they are. docs/backlog.md describes each.
 * A new one goes here and in backlog/schema.ts. The cache, the writers and the dashboard then carry it.
 */
export interface TaskFields {
  priority_source?: PrioritySource;
  state?: State;
  parallel?: true;
  optional?: true;
  criterion?: true;
  labels?: string[];
  /** A day. Before it is an item's, it may also be a moment. */
  due?: string;
  assignees?: string[];
}

export const TASK_FIELDS = Object.keys({
  priority_source: true,
  state: true,
  parallel: true,
  optional: true,
  criterion: true,
  labels: true,
  due: true,
  assignees: true,
} satisfies Record<keyof TaskFields, true>) as (keyof TaskFields)[];

/** A task as its file states it, before it has a project or a uid. Numbers point into its list. */
export interface WrittenTask extends TaskFields {
  line: number;
  id: string | null;
  title: string;
  priority: Priority;
  status: Status;
  section: number;
  /** It comes before its subtasks. */
  parent?: number;
  dependsOn?: number[];
  /** What it depends on that its own list does not have: a full uid, or an ID. */
  references?: string[];
  estimateMinutes?: number;
  /** For a task that `[P]` made P1: the priority that its line or its heading states. */
  withoutParallel?: { priority: Priority; priority_source: PrioritySource };
  /** In the order "steps", it waits for the open tasks beside it that have a lower step. */
  step?: number;
  /** What keeps it from being ready beside other tasks: a gate, or a status that is not understood. A short clause. */
  heldBy?: string;
  /** The work that is left once its subtasks are done, where that is more than a tick: "needs verification". */
  lastStep?: string;
  /** When its tracker says that it last changed, in milliseconds. */
  changedAt?: number;
  /** The tool's own word for its status, such as "ready-for-dev". */
  lane?: string;
  /** Its file, from the project's root, where a list is spread over many. */
  path?: string;
  /** The files that a tracker says it owns, as paths or globs. */
  files?: string[];
  /** Its feature, where one list has several. */
  feature?: string;
  /** It is archived, in a list that is not. */
  archived?: true;
}

export interface Section {
  scope: Scope;
  /** The level-2 heading that it lies under. */
  phase?: { line: number; text: string };
}

/** All that is read from one task file. It is plain data, so that it can be cached. */
export interface TaskList {
  title?: string;
  tasks: WrittenTask[];
  sections: Section[];
  /** Kiro's groups of IDs that can be worked on together. */
  waves?: string[][];
  /** Lines that were probably meant as tasks: `-[ ] no space`. */
  nearMisses?: number[];
  problems: Problem[];
}

/** What a format's boxes mean where that is not the usual: `{ "~": "open" }`. */
export type Marks = Readonly<Record<string, "open" | "in_progress" | "blocked">>;

/** The settings that change how a task file is read. */
export interface TaskRules {
  parallelIsP1: boolean;
  idPattern?: string;
}
