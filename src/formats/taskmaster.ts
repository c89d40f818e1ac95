import type { Progress } from "../lists/state-words.js";
import { groupBy } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import { folderOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Combined, DetailsRequest, FeatureProgress, TaskFormat, Unit } from "./format.js";
import type { ParsedJson } from "./shared/json.js";
import { json, savedText } from "./shared/parsers.js";
import { diagnosticsOf, report, unknownStatus } from "./shared/problems.js";
import { listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { describe, isValues, laneOf, priorityOfWord, textOf, textsOf, type Values } from "./shared/values.js";

interface TasksFile {
  tags: { name: string; records: TaskRecord[] }[];
  problems: Problem[];
}

interface Entry {
  tag: string;
  record: TaskRecord;
  values: Values;
}

const CURRENT_PATH = ".taskmaster/tasks/tasks.json";
const LEGACY_PATH = "tasks/tasks.json";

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
  ownFiles: { tool: "Task Master", folders: [".taskmaster"], withoutTasks: [] },
  markers: [".taskmaster", ".taskmasterconfig"],
  maxBytes: LIMITS.trackerBytes,
  parse,
  combine,
  details,
  needs,
  order: "none",
  stableIds: true,
  liveAsWhole: true,
};

async function parse(bytes: Buffer, path: string): Promise<TasksFile> {
  const problems: Problem[] = [];
  const { tags, entries } = await readTasks(bytes, problems);
  if (path === LEGACY_PATH && !entries.some(({ values }) => hasShape(values))) return { tags: [], problems: [] };
  if (tags.size + problems.length === 0)
    report(problems, "no-tasks", 1, "this file has no `tasks` array, and no tag with one");
  const byTag = groupBy(entries, ({ tag }) => tag);
  return {
    tags: [...tags].map((name) => ({ name, records: byTag.get(name)?.map(({ record }) => record) ?? [] })),
    problems,
  };
}

/** Other programs have a tasks/tasks.json too. */
function hasShape({ title, status, dependencies, subtasks, testStrategy }: Values): boolean {
  const hasOwnField = Array.isArray(dependencies) || Array.isArray(subtasks) || testStrategy !== undefined;
  return title !== undefined && status !== undefined && hasOwnField;
}

async function readTasks(bytes: Buffer, problems: Problem[]): Promise<{ tags: Set<string>; entries: Entry[] }> {
  const [{ readText, sidesOf, joinSides }, { readJson }] = [await savedText(), await json()];
  const tags = new Set<string>();
  const sides = sidesOf(await readText(bytes, problems), problems).map((text, side) => {
    const own = side === 0 ? problems : [];
    const parsed = readJson(text, own);
    return tagsOf(parsed.value).flatMap(([tag, tasks]) => {
      tags.add(tag);
      return entriesOf(tag, tasks, parsed, own);
    });
  });
  return { tags, entries: joinSides(sides, ({ tag, record }) => `${tag}\0${record.id}`) };
}

function tagsOf(file: unknown): [name: string, tasks: unknown[]][] {
  if (!isValues(file)) return [];
  if (Array.isArray(file.tasks)) return [["master", file.tasks]];
  return Object.entries(file).flatMap(([key, tag]) => {
    const name = textOf(key);
    return name && isValues(tag) && Array.isArray(tag.tasks) ? [[name, tag.tasks]] : [];
  });
}

function entriesOf(tag: string, tasks: unknown[], { lineOf, isBroken }: ParsedJson, problems: Problem[]): Entry[] {
  const entries: Entry[] = [];
  const addAll = (siblings: unknown[], parent?: TaskRecord): void => {
    const fullId = (id: string): string => (parent && !id.startsWith(`${parent.id}.`) ? `${parent.id}.${id}` : id);
    for (const values of siblings) {
      const line = isValues(values) ? lineOf(values) : (entries.at(-1)?.record.line ?? 1);
      const ownId = isValues(values) && textOf(values.id);
      // In a file that was cut off, the status may be what is missing.
      if (!ownId || (isBroken && values.status === undefined)) {
        report(problems, "bad-record", line, `this task has no ${ownId ? "status" : "ID"}, and was not read`);
        continue;
      }
      const id = fullId(ownId);
      const lane = laneOf(textOf(values.status) ?? "pending");
      if (!STATUSES.has(lane)) problems.push(unknownStatus(id, textOf(values.status) as string, line));
      const record: TaskRecord = {
        id,
        line,
        lane,
        title: textOf(values.title) ?? id,
        progress: STATUSES.get(lane) ?? "open",
        priority: priorityOfWord(values.priority) ?? parent?.priority,
        parent: parent?.id,
        dependencies: textsOf(values.dependencies).map((other) => (/[.#]/.test(other) ? other : fullId(other))),
      };
      entries.push({ tag, record, values });
      if (Array.isArray(values.subtasks)) addAll(values.subtasks, record);
    }
  };
  addAll(tasks);
  return entries;
}

function combine(docs: ReadonlyMap<string, TasksFile>, { files }: Unit): Combined {
  const path = files.some((file) => file.path === CURRENT_PATH) ? CURRENT_PATH : LEGACY_PATH;
  const doc = docs.get(path);
  if (!doc) return { lists: [] };
  const diagnostics = diagnosticsOf([[path, doc]]);
  return {
    lists: doc.tags.map(({ name, records }) => ({
      path,
      feature: name,
      list: listOfRecords(records, { path, diagnostics }),
    })),
    features: doc.tags.map(({ name }) => ({ name, title: name, dir: folderOf(path) })),
    diagnostics,
  };
}

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  const { entries } = await readTasks(await read(path), []);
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
