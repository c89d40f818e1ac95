import type { FeatureFolder, Unit, Unread } from "../formats/format.js";
import type { LoadedFeature, LoadedList } from "../formats/reader/load-unit.js";
import type { GitNote } from "../git/project-repositories.js";
import type { WrittenTask } from "../lists/task-list.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Feature, Item } from "./backlog.js";

/** An unmerged branch or a linked worktree, as far as one project is concerned. */
export interface BranchWork {
  name: string;
  tip: string;
  /** The project in the branch's worktree, whose files count instead of the tip's. */
  worktree?: Project;
}

/** One version of a task list. */
export interface Source extends LoadedList {
  /** Set where it was read from a branch. */
  branch?: string;
  /** Set where branches have changed its unit. */
  merge?: ListMerge;
}

interface ListMerge {
  /** All that have changed the unit. */
  branches: readonly BranchWork[];
  /** One for each task of the merged list. */
  tasks: ReadonlyMap<WrittenTask, MergedTask>;
  /** The tasks that a branch has taken out. */
  removed: readonly MergedTask[];
}

/** Where a task of a merged list comes from. */
export interface MergedTask {
  /** The version of its list in which it stands on its `line`. */
  origin: Source;
  /** Its uid on each side that has it. The checkout is the side without a name. */
  uids: readonly { branch?: string; uid: string }[];
  /** The last branch that changed or removed it. */
  changedOn?: string;
}

export interface FeatureSource extends LoadedFeature {
  /** The last branch that changed it. */
  branch?: string;
  /** All that have changed its unit. */
  branches?: readonly BranchWork[];
}

/** What was read from a project, before it becomes items. */
export interface Contents {
  sources: Source[];
  features: FeatureSource[];
  /** What the formats met and could not place. */
  unread: Unread[];
  diagnostics: Diagnostic[];
  /** Unlike a diagnostic, a note is no fault of a file. */
  notes: GitNote[];
  /** When its tasks change by themselves, as one that is deferred until a date does. */
  changesAt?: number;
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
  /** The branches that have changed its unit. */
  branches?: readonly BranchWork[];
}

/** All that one project's task files say. */
export interface ProjectWork extends Omit<Contents, "sources" | "features"> {
  project: Project;
  files: { source: Source; tasks: Task[] }[];
  tasks: Task[];
  features: FeatureWork[];
  /** What its tasks depend on by a uid, such as "api#T1". */
  references: string[];
  /** The names in `prioritization.focus` and `parked` that mean something in it. */
  steeredBy?: string[];
}
