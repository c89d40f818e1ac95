import type { Project } from "../discovery/project.js";
import type { FeatureFolder, Unit } from "../formats/format.js";
import type { LoadedFeature, LoadedList } from "../formats/load-unit.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { WrittenTask } from "../tasks/task-list.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Feature, Item } from "./backlog.js";

/** One version of a task list. */
export interface Source extends LoadedList {
  branch?: string;
  /** Of a branch's list, the tasks that the checkout or the main branch has added since the fork, and the version that they are from. */
  fromCheckout?: { tasks: ReadonlySet<WrittenTask>; source: Source };
}

export interface FeatureSource extends LoadedFeature {
  branch?: string;
  /** The commit of that branch. */
  tip?: string;
}

/** What was read from a project, before it becomes items. */
export interface Contents {
  sources: Source[];
  features: FeatureSource[];
  hints: string[];
}

/** An item with its links to other tasks. */
export interface Task {
  item: Item;
  written: WrittenTask;
  source: Source;
  parent: Task | undefined;
  dependencies: readonly Task[];
  /** What keeps it from being ready. */
  blockers: readonly Blocker[];
}

/** Open tasks that others wait for. Those who wait share one blocker, which keeps the graph linear in size. */
export interface Blocker {
  reason: "dependency" | "subtask" | "order" | "phase" | "wave";
  tasks: Task[];
  /** Whoever waits for this blocker waits for that one too. */
  earlier?: Blocker;
}

export interface FeatureWork {
  feature: Feature;
  folder: FeatureFolder;
  unit: Unit;
  tasks: Task[];
  /** The commit of the branch that it was read from. */
  tip?: string;
}

export interface ProjectWork {
  project: Project;
  files: { source: Source; tasks: Task[] }[];
  tasks: Task[];
  features: FeatureWork[];
  /** Sentences about work that cannot be listed. */
  hints: string[];
}

/** The one result that the commands, the MCP server and the dashboard are views of. */
export interface Portfolio {
  workspace: Workspace;
  projects: ProjectWork[];
  tasks: Task[];
  diagnostics: Diagnostic[];
  /** Names below the projects folder that could not be entered. */
  unreachable: string[];
  /** What git could not tell. Unlike a diagnostic, a note is no fault of a file. */
  notes: string[];
}
