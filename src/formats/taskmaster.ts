import type { Progress } from "../lists/state-words.js";
import { getOrCreate, groupBy } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { attempt } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { folderOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Combined, DetailsRequest, Disk, FeatureProgress, TaskFormat, Unit, Unread } from "./format.js";
import type { ParsedJson } from "./shared/json.js";
import { json, savedText } from "./shared/parsers.js";
import { diagnosticsOf, report, statusInDoubt, tooManyTasks, unknownStatus } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { describe, isValues, laneOf, momentOf, priorityOfWord, textOf, textsOf, type Values } from "./shared/values.js";

interface TasksFile {
  tags: { name: string; records: TaskRecord[] }[];
  /** The keys that hold open tasks where the tool keeps none. */
  strayKeys: string[];
  problems: Problem[];
}

interface Entry {
  tag: string;
  record: TaskRecord;
  values: Values;
}

interface Contents {
  tags: Set<string>;
  entries: Entry[];
  strayKeys: Set<string>;
}

const CURRENT_PATH = ".taskmaster/tasks/tasks.json";
const LEGACY_PATH = "tasks/tasks.json";
const CONFIG_PATH = ".taskmaster/config.json";
const LEGACY_CONFIG_PATH = ".taskmasterconfig";

const STATUSES = new Map<string, Progress>([
  ["pending", "open"],
  ["in-progress", "in_progress"],
  ["review", "in_progress"],
  ["blocked", "blocked"],
  ["deferred", "deferred"],
  ["cancelled", "cancelled"],
  ["canceled", "cancelled"],
  ["done", "done"],
  ["completed", "done"],
]);

export const taskmaster: TaskFormat<TasksFile> = {
  name: "taskmaster",
  files: [CURRENT_PATH, LEGACY_PATH],
  // Many programs have a tasks/, so it is the tool's only beside its old settings.
  settings: { files: [LEGACY_CONFIG_PATH], locate: async () => ({ folders: [folderOf(LEGACY_PATH)] }) },
  ownFiles: {
    tool: "Task Master",
    folders: [".taskmaster"],
    withoutTasks: ["**/tasks/task_[0-9]*.{txt,md}", ".taskmaster/templates/example_prd*"],
    showsOpenWork,
    findOtherWork,
  },
  markers: [".taskmaster", LEGACY_CONFIG_PATH],
  maxBytes: LIMITS.trackerBytes,
  parse,
  combine,
  details,
  needs,
  order: "none",
  stableIds: true,
  liveAsWhole: true,
  datesEachTask: true,
};

async function parse(bytes: Buffer, path: string): Promise<TasksFile> {
  const problems: Problem[] = [];
  const { tags, entries, strayKeys } = await readTasks(bytes, problems);
  const tooLarge = problems.find(({ code }) => code === "too-large");
  if (tooLarge) return { tags: [], strayKeys: [], problems: [tooLarge] };
  if (path === LEGACY_PATH && !entries.some(({ values }) => hasShape(values)))
    return { tags: [], strayKeys: [], problems: [] };
  if (tags.size + problems.length === 0)
    report(problems, "no-tasks", 1, "this file has no `tasks` array, and no tag with one");
  const byTag = groupBy(entries, ({ tag }) => tag);
  return {
    tags: [...tags].map((name) => ({ name, records: byTag.get(name)?.map(({ record }) => record) ?? [] })),
    strayKeys: [...strayKeys],
    problems,
  };
}

/** Other programs have a tasks/tasks.json too. */
function hasShape({ title, status, dependencies, subtasks, testStrategy }: Values): boolean {
  const hasOwnField = Array.isArray(dependencies) || Array.isArray(subtasks) || testStrategy !== undefined;
  return title !== undefined && status !== undefined && hasOwnField;
}

async function readTasks(bytes: Buffer, problems: Problem[]): Promise<Contents> {
  const [{ readText, sidesOf, joinSides }, { readJson }] = [await savedText(), await json()];
  const tags = new Set<string>();
  const strayKeys = new Set<string>();
  const sides = sidesOf(await readText(bytes, problems), problems).map((text, side) => {
    const own = side === 0 ? problems : [];
    const parsed = readJson(text, own);
    const lists = tagsOf(parsed.value);
    const read = new Set(lists.values());
    if ([...read].reduce((sum, tasks) => sum + countTasks(tasks), read.size) > LIMITS.tasksPerTracker) {
      problems.push(tooManyTasks());
      return [];
    }
    addStrayKeys(parsed.value, read, strayKeys);
    return [...lists].flatMap(([tag, tasks]) => {
      tags.add(tag);
      return entriesOf(tag, tasks, parsed, own);
    });
  });
  return { tags, strayKeys, entries: joinSides(sides, ({ tag, record }) => `${tag}\0${record.id}`) };
}

/** A list at the top is from before there were tags. As in the tool, a tag "master" takes its place. */
function tagsOf(file: unknown): Map<string, unknown[]> {
  const tags = new Map<string, unknown[]>();
  if (!isValues(file)) return tags;
  if (Array.isArray(file.tasks)) tags.set("master", file.tasks);
  for (const [key, tag] of Object.entries(file)) {
    const name = textOf(key);
    if (name && isValues(tag) && Array.isArray(tag.tasks)) tags.set(name, tag.tasks);
  }
  return tags;
}

function subtasksOf(task: unknown): unknown[] {
  return isValues(task) && Array.isArray(task.subtasks) ? task.subtasks : [];
}

function countTasks(tasks: unknown[]): number {
  return tasks.reduce<number>((sum, task) => sum + countTasks(subtasksOf(task)), tasks.length);
}

/** Looks through the file, a tag or a task for open tasks outside the lists that are read. */
function addStrayKeys(holder: unknown, read: ReadonlySet<unknown>, keys: Set<string>): void {
  if (!isValues(holder)) return;
  for (const [key, value] of Object.entries(holder)) {
    if (read.has(value) || value === subtasksOf(holder))
      for (const task of value as unknown[]) addStrayKeys(task, read, keys);
    else if (isValues(value) && read.has(value.tasks)) addStrayKeys(value, read, keys);
    // Some versions save their working copy of all tags.
    else if (key !== "_rawTaggedData" && holdsOpenTask(value)) keys.add(textOf(key) ?? "");
  }
}

function holdsOpenTask(value: unknown): boolean {
  if (isValues(value) && value.title !== undefined && typeof value.status === "string")
    return !isClosed(STATUSES.get(laneOf(value.status)));
  return typeof value === "object" && value !== null && Object.values(value).some(holdsOpenTask);
}

function idsOf(tasks: unknown[]): Set<string | undefined> {
  return new Set(tasks.filter(isValues).map(({ id }) => textOf(id)));
}

function entriesOf(tag: string, tasks: unknown[], { lineOf, isBroken }: ParsedJson, problems: Problem[]): Entry[] {
  const entries: Entry[] = [];
  const topIds = idsOf(tasks);
  const addAll = (siblings: unknown[], parent?: TaskRecord): void => {
    const fullId = (id: string): string => (parent && !id.startsWith(`${parent.id}.`) ? `${parent.id}.${id}` : id);
    const siblingIds = idsOf(siblings);
    for (const values of siblings) {
      const line = isValues(values) ? lineOf(values) : (entries.at(-1)?.record.line ?? 1);
      const ownId = isValues(values) && textOf(values.id);
      // In a file that was cut off, the status may be what is missing.
      if (!ownId || (isBroken && values.status === undefined)) {
        report(problems, "bad-record", line, `this task has no ${ownId ? "status" : "ID"}, and was not read`);
        continue;
      }
      const id = fullId(ownId);
      const status = textOf(values.status) ?? "pending";
      const lane = laneOf(status);
      if (!STATUSES.has(lane)) problems.push(unknownStatus(id, status, line));
      // A task that was made a subtask keeps the numbers of the top-level tasks that it waits for.
      const resolve = (other: string): string => {
        const isSibling = fullId(other) !== id && (siblingIds.has(other) || siblingIds.has(fullId(other)));
        return /[.#]/.test(other) || (!isSibling && topIds.has(other)) ? other : fullId(other);
      };
      const record: TaskRecord = {
        id,
        line,
        lane,
        title: textOf(values.title) ?? id,
        progress: STATUSES.get(lane) ?? "open",
        heldBy: STATUSES.has(lane) ? doubtAbout(values.dependencies) : statusInDoubt(status),
        priority: priorityOfWord(values.priority) ?? parent?.priority,
        due: textOf(values.dueDate),
        assignees: values.assignee ? textsOf(values.assignee) : undefined,
        changedAt: momentOf(values.updatedAt),
        parent: parent?.id,
        dependencies: textsOf(values.dependencies).map(resolve),
      };
      entries.push({ tag, record, values });
      if (subtasksOf(values).length) addAll(subtasksOf(values), record);
    }
  };
  addAll(tasks);
  return entries;
}

function doubtAbout(dependencies: unknown): string | undefined {
  return [dependencies].flat().some(isValues) ? "one of its dependencies is not an ID" : undefined;
}

function combine(docs: ReadonlyMap<string, TasksFile>, { files }: Unit): Combined {
  const path = files.some((file) => file.path === CURRENT_PATH) ? CURRENT_PATH : LEGACY_PATH;
  const doc = docs.get(path);
  if (!doc) return { lists: [] };
  const diagnostics = diagnosticsOf([[path, doc]]);
  const unread: Unread[] = [];
  if (doc.strayKeys.length) {
    const keys = doc.strayKeys.map((key) => `"${key}"`);
    unread.push({ path, reason: `it has open tasks under ${listSome(keys, 3)}, where Task Master reads none` });
  }
  const legacy = docs.get(LEGACY_PATH);
  if (legacy && legacy !== doc && hasOtherOpenTasks(legacy, doc))
    unread.push({ path: LEGACY_PATH, reason: `it has open tasks that are not in ${path}, which is read in its place` });
  return {
    lists: doc.tags.map(({ name, records }) => ({
      path,
      feature: name,
      list: listOfRecords(records, { path, diagnostics, waitsForMissing: true }),
    })),
    features: doc.tags.map(({ name }) => ({ name, title: name, dir: folderOf(path) })),
    diagnostics,
    unread,
  };
}

/** A mere copy that was left at the old place is no news. */
function hasOtherOpenTasks(legacy: TasksFile, current: TasksFile): boolean {
  const titles = new Set(current.tags.flatMap(({ records }) => records.map(({ title }) => title)));
  return legacy.tags.some(({ records }) =>
    records.some(({ title, progress }) => !isClosed(progress) && !titles.has(title)),
  );
}

function showsOpenWork(text: string): boolean {
  if (!/^\s*\{/.test(text) || !/"tasks"\s*:\s*\[/.test(text)) return false;
  const tasks = text.match(/"title"\s*:/g)?.length ?? 0;
  const closed = text.match(/"status"\s*:\s*"(?:done|completed|cancell?ed)"/gi)?.length ?? 0;
  // Of a long file this is only the start, and open tasks tend to come last.
  return tasks > closed || (tasks > 0 && attempt(() => JSON.parse(text)) === undefined);
}

async function findOtherWork(disk: Disk): Promise<Unread[]> {
  const config = (await disk.readText(CONFIG_PATH)) ?? "";
  if (attempt(() => JSON.parse(config).storage.type) === "api")
    return [{ path: CONFIG_PATH, reason: "it says that the tasks are kept on a server" }];
  const folder = folderOf(CURRENT_PATH);
  const hasTasksFile = [CURRENT_PATH, LEGACY_PATH].some((path) => disk.modifiedAt(path) !== undefined);
  if (hasTasksFile || !disk.namesIn(folder).some((name) => /^task_\d/i.test(name))) return [];
  return [{ path: folder, reason: "it has generated task files, but not the tasks.json that they come from" }];
}

/** A search asks for the details of many tasks in one file. */
const entriesByFile = new WeakMap<Buffer, Promise<Entry[]>>();

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  const bytes = await read(path);
  const entries = await getOrCreate(entriesByFile, bytes, async () => (await readTasks(bytes, [])).entries);
  const isIt = ({ record }: Entry): boolean =>
    record.id === task.id && record.line === task.line && record.title === task.title;
  return describe(entries.find(isIt)?.values, {
    description: "",
    details: "Details",
    acceptanceCriteria: "Acceptance criteria",
    testStrategy: "Test strategy",
  });
}

function needs({ tasks, ready }: FeatureProgress): string | undefined {
  if (tasks.length === 0) return "tasks: task-master parse-prd";
  const inReview = ready.filter(({ lane }) => lane === "review").map(({ id }) => id as string);
  return inReview.length ? `a review of ${listSome(inReview, 3)}` : undefined;
}
