import { inheritStates } from "../../lists/inherit-states.js";
import type { Progress } from "../../lists/state-words.js";
import type { Priority, Section, TaskList, WrittenTask } from "../../lists/task-list.js";
import { getOrCreate, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { tooManyTasks } from "./problems.js";

/** A task as a tool keeps it, which names its parent and dependencies by their keys. */
export interface TaskRecord
  extends Pick<
    WrittenTask,
    | "line"
    | "title"
    | "labels"
    | "due"
    | "assignees"
    | "changedAt"
    | "lastStep"
    | "step"
    | "heldBy"
    | "lane"
    | "path"
    | "feature"
    | "archived"
    | "files"
  > {
  id: string;
  /** What others call it, where that is not just its ID. */
  key?: string;
  progress: Progress;
  /** Undefined where the tool states none. */
  priority?: Priority;
  section?: string;
  parent?: string;
  /** Keys, or full uids. */
  dependencies?: string[];
}

export interface TrackerOptions {
  /** The file of the records that have no `path`. */
  path: string;
  /** What is odd about the records is added here. */
  diagnostics: Diagnostic[];
  /** The tool lets a dependency name a task that is not there, so that is no fault. */
  allowsMissing?: boolean;
  /** The tool holds a task back where a dependency names no task, or leaves in doubt which one it names. */
  waitsForMissing?: true;
  /** The tool goes by a subtask's own status, also under a parent that is done or cancelled. */
  keepsSubtasksOpen?: true;
}

type Report = (record: TaskRecord, code: string, message: string) => void;

/** Makes a task list of records, in linear time. Of two records with one key, others mean the first. */
export function listOfRecords(records: readonly TaskRecord[], options: TrackerOptions): TaskList {
  if (records.length > LIMITS.tasksPerTracker) {
    // A part of them would not do: what waits for the rest would seem ready.
    options.diagnostics.push({ ...tooManyTasks(), file: options.path });
    return { tasks: [], sections: [], problems: [] };
  }
  const report: Report = ({ path = options.path, line, archived }, code, message) => {
    if (!archived) options.diagnostics.push({ code, file: path, line, message });
  };
  const { byKey, withOpenTwin } = indexByKey(records, report);
  const find = (key: string | undefined, from: TaskRecord): TaskRecord | undefined => {
    const found = key === undefined ? undefined : byKey.get(key);
    // What is archived will never be finished, so live work cannot wait for it or lie under it.
    return found?.archived && !from.archived && !isClosed(found.progress) ? undefined : found;
  };
  const places = placeParentsFirst(records, (record) => find(record.parent, record), report);

  const sections: Section[] = [];
  const sectionsByName = new Map<string | undefined, number>();
  const tasks: WrittenTask[] = [];
  for (const [record, { parent }] of places) {
    const { section: name } = record;
    const section = getOrCreate(
      sectionsByName,
      name,
      () => sections.push({ scope: name ? { section: name } : {} }) - 1,
    );
    const task = taskOf(record, section, parent);
    const keys = record.dependencies ?? [];
    for (const key of keys.length > 1 ? unique(keys) : keys) {
      const place = places.get(find(key, record) as TaskRecord);
      const isFault = !options.allowsMissing && task.status === "open" && !task.archived;
      if (place) task.dependsOn = appended(task.dependsOn, place.position);
      else if (!byKey.has(key) && (isFault || key.includes("#"))) task.references = appended(task.references, key);
      if (!options.waitsForMissing || key.includes("#")) continue;
      if (!place)
        task.heldBy ??= `it depends on ${key}, which ${byKey.has(key) ? "was archived unfinished" : "names no task"}`;
      else if (withOpenTwin.has(key)) task.heldBy ??= `it depends on ${key}, which names several tasks`;
    }
    tasks.push(task);
  }
  if (!options.keepsSubtasksOpen) closeSubtasks(tasks);
  inheritStates(tasks, options);
  return { tasks, sections, problems: [] };
}

function appended<T>(values: T[] | undefined, value: T): T[] {
  values?.push(value);
  return values ?? [value];
}

export function isClosed(progress: Progress | undefined): boolean {
  return progress === "done" || progress === "cancelled";
}

/** Closes all that lies under a closed task. Parents must come before their subtasks. */
export function closeSubtasks(tasks: readonly WrittenTask[]): void {
  for (const task of tasks) {
    const parent = task.parent === undefined ? undefined : tasks[task.parent];
    if (parent?.status !== "done" || task.status === "done") continue;
    task.status = "done";
    task.state = parent.state;
  }
}

interface Index {
  byKey: Map<string, TaskRecord>;
  /** The keys that a later record has too, which is open. */
  withOpenTwin: Set<string>;
}

function indexByKey(records: readonly TaskRecord[], report: Report): Index {
  const withOpenTwin = new Set<string>();
  const byKey = new Map<string, TaskRecord>();
  for (const record of records) {
    const first = byKey.get(record.key ?? record.id);
    if (!first) byKey.set(record.key ?? record.id, record);
    else {
      const place = first.path === record.path ? `line ${first.line}` : first.path;
      report(record, "duplicate-id", `${record.id} is already the ID of ${place}`);
      if (!record.archived && !isClosed(record.progress)) withOpenTwin.add(record.key ?? record.id);
    }
  }
  return { byKey, withOpenTwin };
}

interface Place {
  position: number;
  depth: number;
  parent?: number;
}

/** Keeps the order of the records, but moves a parent that comes late to just before its first subtask. */
function placeParentsFirst(
  records: readonly TaskRecord[],
  parentOf: (record: TaskRecord) => TaskRecord | undefined,
  report: Report,
): Map<TaskRecord, Place> {
  const places = new Map<TaskRecord, Place>();
  const place = (record: TaskRecord, above: Place | undefined): void => {
    const fits = !above || above.depth < LIMITS.nesting;
    if (!fits)
      report(
        record,
        "too-deep",
        `${record.id} is nested more than ${LIMITS.nesting} levels deep, so it is read without a parent`,
      );
    const parent = fits ? above : undefined;
    places.set(record, { position: places.size, depth: (parent?.depth ?? 0) + 1, parent: parent?.position });
  };
  for (const start of records) {
    if (places.has(start)) continue;
    const first = parentOf(start);
    const placed = first && places.get(first);
    if (!first || placed) {
      place(start, placed);
      continue;
    }
    const chain = new Set([start]);
    for (let next: TaskRecord | undefined = first; next && !places.has(next) && !chain.has(next); next = parentOf(next))
      chain.add(next);
    for (const record of [...chain].reverse()) {
      const parent = parentOf(record);
      const above = parent && places.get(parent);
      if (parent && !above)
        report(record, "parent-cycle", `${record.id} lies under itself, so it is read without a parent`);
      place(record, above);
    }
  }
  return places;
}

function taskOf(record: TaskRecord, section: number, parent: number | undefined): WrittenTask {
  const { line, id, title, progress, priority, labels, step, heldBy, lane, path, files, feature, archived } = record;
  return {
    line,
    id,
    title,
    priority: priority ?? "P2",
    status: isClosed(progress) ? "done" : "open",
    section,
    priority_source: priority && "line",
    state: progress === "done" || progress === "open" ? undefined : progress,
    labels: labels?.length ? labels : undefined,
    due: /^\d{4}-\d\d-\d\d/.test(record.due ?? "") && Date.parse(record.due ?? "") > 0 ? record.due : undefined,
    assignees: record.assignees?.length ? record.assignees : undefined,
    changedAt: record.changedAt,
    lastStep: record.lastStep,
    parent,
    dependsOn: undefined,
    references: undefined,
    step,
    heldBy,
    lane,
    path,
    files: files?.length ? files : undefined,
    feature,
    archived,
  };
}
