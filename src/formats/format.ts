import type { Stage, TaskList, TaskRules, WrittenTask } from "../lists/task-list.js";
import type { Diagnostic } from "../support/diagnostic.js";

/**
 * A way of keeping tasks: which files are its own, and how to read them. `Doc` is what it makes of one file.
 * All paths and globs are from the project's root, or from the package that holds the tracker. Names match in any letter
 * case, and the format gets each path as its own glob spells it. See glob.ts for what a glob may hold.
 */
export interface TaskFormat<Doc = unknown> {
  /** As the backlog and docs/formats.md have it. */
  name: string;

  /** For task lists in folders such as `specs/`, which may lie a few levels down. See `taskRootFormat`. */
  roots?: TaskRoots;
  /** For all other formats: globs that start with a plain name, as ".beads/*.jsonl" does. */
  files?: readonly string[];
  /** More such globs, searched only in a project that has one of `files`. The others then pay nothing for them. */
  companions?: readonly string[];
  /** Which unit one of `files` belongs to, or undefined to leave it out. Without this, all make one unit. */
  unitOf?(path: string): string | undefined;
  /** True for a spec or plan among `files`, which holds no tasks and is not given to `parse`. */
  isDocument?(path: string): boolean;
  settings?: Settings;
  /** How the files that it does not read are accounted for. */
  ownFiles: OwnFiles;
  /** Set by `placeFormat`: the folder that its globs start from, and what the names of its features start with. */
  home?: { folder: string; name: string };
  /** Paths that make the folder which holds them a project. */
  markers?: readonly string[];
  /** The tool uses the main checkout's files in every linked worktree too. */
  sharedByWorktrees?: true;
  /** In place of the usual limit on the size of a file. */
  maxBytes?: number;

  /** Its result is cached, so it must be plain JSON and depend on nothing but the arguments. */
  parse(bytes: Buffer, path: string, rules: TaskRules): Promise<Doc>;
  /** Makes tasks of one unit's parsed files. It must be cheap, and leave `docs` as they are. */
  combine(docs: ReadonlyMap<string, Doc>, unit: Unit): Combined;
  /**
   * For a tracker with a file for each task: the names that tie this task to others which can change its status or
   * its uid, such as its own ID and its parent's. Undefined for a file of settings. History then compares only a
   * changed task and those that are tied to it.
   */
  linksOf?(doc: Doc): string[] | undefined;
  /** What `ctx show` prints under a task. */
  details(request: DetailsRequest): Promise<string>;
  /** What a feature needs next, in the tool's own terms. Undefined gives the usual words. */
  needs?(feature: FeatureProgress): string | undefined;

  /** "sequence" is top to bottom, or by the file's waves where it has some. "steps" goes by each task's `step`. */
  order: "phases" | "sequence" | "steps" | "none";
  /** The tool never renumbers, so history and branches know a task by its ID alone. */
  stableIds?: true;

  /** The features of a unit are live or idle together. */
  liveAsWhole?: true;
  /** Its tasks are mostly unrelated, so a change to one gives the others no momentum. */
  datesEachTask?: true;
}

/** Each file in a tool's folders is read, is known to hold no tasks, or is looked into and perhaps named as unread. */
export interface OwnFiles {
  /** As people call it: "Task Master". */
  tool: string;
  /** Such as ".planning". Task roots need not be listed. */
  folders: readonly string[];
  /** Globs for what is known to hold no tasks, though it may look so. One that ends in "/**" spares listing that folder. */
  withoutTasks: readonly string[];
  /** Whether the start of a file that no rule reads has the shape of the tool's open work. Open boxes are found anyway. */
  showsOpenWork?(text: string, path: string): boolean;
  /** For what no task file shows: a pointer to a store, a database that has moved on. */
  findOtherWork?(disk: Disk): Promise<Unread[]>;
}

/** A project's checkout, in which nothing needs to exist. */
export interface Disk {
  /** In milliseconds. */
  modifiedAt(path: string): number | undefined;
  namesIn(folder: string): string[];
  readText(path: string): Promise<string | undefined>;
}

/** A file or folder that may hold work which is not in the backlog. */
export interface Unread {
  path: string;
  /** A short clause in lower case, with what to do where there is something: "it points to the store \"team\"". */
  reason: string;
}

export interface TaskRoots {
  /** In lower case: "openspec/changes". */
  names: string[];
  /** For a root that formats share. Without it, the format takes all that is in its roots. */
  claims?(folder: FolderInRoot): boolean;
  /** Folders right inside a root that hold the tool's own files, as "root/folder". */
  toolFolders?: string[];
  /** Each folder right inside the root, or inside its archive, is one feature, whatever lies below it. */
  flat?: true;
  /** Whether a folder right inside the root is a feature even while it holds no document. */
  namesFeature(folder: string): boolean;
  /** Knows one of its lists in a folder that no format claims. */
  recognises?(list: TaskList): boolean;
  specFiles: string[];
  planFiles: string[];
  /** For a folder, in any task root, whose documents are the tool's own and describe no work. */
  holdsNoFeature?(folder: FolderInRoot): boolean;
}

export interface FolderInRoot {
  /** The folders before the root. */
  way: readonly string[];
  /** As a format lists it: "openspec/changes". */
  root: string;
  /** The folders from the root down to this one. */
  folders: readonly string[];
  /** Whether an entry of this name, in lower case, stands beside the root. It must be the name of a root itself. */
  isBeside(name: string): boolean;
}

/** Files in which the tool's user says where the tasks are. */
interface Settings {
  /** Globs. `locate` is called for each file that they match. */
  files: readonly string[];
  /** It may throw on a broken file. A path in the result that leads out of the project is dropped. */
  locate(text: string, path: string): Promise<Located>;
  /** Globs that count as `files` in each of `Located.folders`. */
  filesInFolders?: readonly string[];
}

export interface Located {
  /** Where more of the format's files are. See `Settings.filesInFolders`. */
  folders?: string[];
  /** More task roots. */
  roots?: string[];
  /** More task files, as paths from a feature's folder. */
  taskFiles?: string[];
}

/** Files that are read together: a feature's folder, a tracker, or a task file that belongs to no feature. */
export interface Unit {
  format: TaskFormat;
  /** Tells it from the other units of its project. */
  place: string;
  /** What tasks are read from. */
  files: TaskFile[];
  /** Specs and plans. */
  documents: string[];
  /** In a task root, where the folders alone say what a feature is. */
  feature?: FeatureFolder;
}

export interface TaskFile {
  path: string;
  format: TaskFormat;
  feature?: string;
  /** What stands between "#" and the key in the uids of its tasks: "001-checkout/checklists/ux". */
  uidPath: string;
  archived: boolean;
  checklist: boolean;
  /** `rules.include_open_tasks_from` names it. */
  configured?: boolean;
  /** It is read for a name such as `tasks-ui.md`, so it may turn out to be a copy, or no list at all. */
  hasOtherName?: boolean;
}

export interface FeatureFolder {
  name: string;
  dir: string;
  spec?: string;
  plan?: string;
  /** Goes before the titles of its spec and its task list. */
  title?: string;
  format: TaskFormat;
  archived: boolean;
}

/** No lists, features or unread files mean that the files only have the format's names, and not its shape. */
export interface Combined {
  /** `path` is one of the unit's files. A task with a `path`, `feature` or `archived` of its own overrules these. */
  lists: ({ path: string; list: TaskList } & Partial<Pick<TaskFile, "feature" | "archived" | "format">>)[];
  features?: (Omit<FeatureFolder, "format" | "archived"> & Partial<Pick<FeatureFolder, "format" | "archived">>)[];
  /** Those that belong to no single list. */
  diagnostics?: Diagnostic[];
  /** What it met and could not place: a file that it passes over, a heading that looks like a phase. It fails no check. */
  unread?: Unread[];
  /** Where `combine` read the clock: the next moment at which its result changes. */
  changesAt?: number;
}

export interface DetailsRequest {
  task: WrittenTask;
  /** At any depth. */
  subtasks: readonly WrittenTask[];
  /** The task's file. */
  path: string;
  unit: Unit;
  /** Reads any file of the unit, from the checkout or branch that the task came from. */
  read(path: string): Promise<Buffer>;
}

export interface FeatureProgress {
  folder: FeatureFolder;
  stage: Stage;
  tasks: readonly WrittenTask[];
  ready: readonly WrittenTask[];
}
