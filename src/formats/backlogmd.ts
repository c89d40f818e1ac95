import { posix } from "node:path";
import type { Priority } from "../lists/task-list.js";
import { append, groupBy } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf, pathBelow } from "../support/paths.js";
import { type Column, columnOf, standingOf } from "./backlogmd-board.js";
import type { Combined, TaskFormat, Unread } from "./format.js";
import { frontMatter, savedText, yamlFields } from "./shared/parsers.js";
import { diagnosticsOf, statusInDoubt, unknownStatus } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { laneOf, momentOf, numericOrder, priorityOfWord, sortedBy } from "./shared/values.js";

interface Config {
  kind: "config";
  directory?: string;
  prefix: string;
  /** In the order of the board. */
  columns: Column[];
  /** As lanes, the highest first. */
  priorities: string[];
  problems: Problem[];
}

interface TaskDoc {
  kind: "task";
  record?: Omit<TaskRecord, "progress">;
  status: string;
  statusLine: number;
  column: Column;
  /** As a lane. */
  priority: string;
  created: string;
  /** By its own text, whatever its name and its folder. */
  looksOpen: boolean;
  problems: Problem[];
}

interface Milestone {
  kind: "milestone";
  id: string;
  title: string;
}

type Doc = Config | TaskDoc | Milestone;

const ROOT_CONFIG = "backlog.config.yml";
const ROOTS = ["backlog", ".backlog"];
const CONFIGS = [ROOT_CONFIG, ...ROOTS.flatMap((root) => [`${root}/config.yml`, `${root}/config.yaml`])];
const FOLDERS = ["tasks", "completed", "archive/tasks"];
const FILES_IN_ROOT = [
  ...FOLDERS.map((folder) => `${folder}/*-*.md`),
  "milestones/m-*.md",
  "archive/milestones/m-*.md",
];
const DEFAULT_STATUSES = ["To Do", "In Progress", "Done"];
/** Drafts, documents, decisions and milestones have front matter like that of a task. */
const ID_OF_NO_TASK = /^(?:draft|doc|decision|m)-\d/i;

export const backlogmd: TaskFormat<Doc> = {
  name: "backlogmd",
  files: CONFIGS,
  companions: ROOTS.flatMap((root) => FILES_IN_ROOT.map((glob) => `${root}/${glob}`)),
  settings: {
    files: [ROOT_CONFIG],
    locate: async (text) => ({ folders: [(await readConfig(text, [])).directory ?? []].flat() }),
    filesInFolders: FILES_IN_ROOT,
  },
  ownFiles: {
    tool: "Backlog.md",
    folders: ROOTS,
    withoutTasks: ["**/drafts/draft-[0-9]*.md", "**/docs/**/doc-[0-9]*.md", "**/decisions/decision-[0-9]*.md"],
    showsOpenWork,
  },
  markers: CONFIGS,
  parse: async (bytes, path) => (CONFIGS.includes(path) ? parseConfig(bytes) : parseDocument(bytes, path)),
  combine,
  linksOf,
  details: async ({ path, read }) => (await frontMatter()).bodyOf(await read(path)),
  order: "none",
  stableIds: true,
  liveAsWhole: true,
  datesEachTask: true,
};

async function parseConfig(bytes: Buffer): Promise<Config> {
  const problems: Problem[] = [];
  return readConfig(await (await savedText()).readText(bytes, problems), problems);
}

async function readConfig(text: string, problems: Problem[]): Promise<Config> {
  const [ours] = (await savedText()).sidesOf(text, problems);
  const fields = new (await yamlFields()).YamlFields(ours.split("\n"), 1, []);
  const directory = (fields.text("backlog_directory") ?? fields.text("backlogDirectory"))?.replaceAll("\\", "/");
  const statuses = fields.texts("statuses");
  return {
    kind: "config",
    directory: directory && posix.normalize(`${directory}/`).slice(0, -1),
    prefix: (fields.text("task_prefix") ?? "task").toUpperCase(),
    columns: await Promise.all((statuses.length ? statuses : DEFAULT_STATUSES).map(columnOf)),
    priorities: fields.texts("priorities").map(laneOf),
    problems,
  };
}

async function parseDocument(bytes: Buffer, path: string): Promise<TaskDoc | Milestone> {
  const { fields, body, problems } = await (await frontMatter()).readDocument(bytes);
  // The tool writes an ID in capitals when it next saves the task, and the uid must not change then.
  const id = fields.text("id")?.toUpperCase();
  const status = fields.text("status") ?? "";
  if (id && !status && /(?:^|\/)milestones\/[^/]+$/i.test(path))
    return { kind: "milestone", id, title: fields.text("title") ?? id };
  const column = await columnOf(status);
  const doc: TaskDoc = {
    kind: "task",
    status,
    statusLine: fields.field("status")?.line ?? 1,
    column,
    priority: laneOf(fields.text("priority") ?? ""),
    created: fields.text("created_date") ?? "",
    looksOpen: !isClosed(column.progress) && (id ? !ID_OF_NO_TASK.test(id) : body.includes("- [ ]")),
    problems,
  };
  if (!id) {
    problems.push({
      code: "bad-record",
      line: 1,
      message: "this file has no front matter with an `id`, and was not read",
    });
    return doc;
  }
  const record = {
    id,
    path,
    line: fields.field("id")?.line ?? 1,
    title: fields.text("title") ?? id,
    lane: column.lane,
    labels: fields.texts("labels"),
    due: fields.text("due_date"),
    assignees: fields.texts("assignee"),
    changedAt: momentOf(fields.text("updated_date") ?? fields.text("created_date")),
    section: fields.text("milestone"),
    parent: fields.text("parent_task_id"),
    dependencies: fields.texts("dependencies"),
  };
  return { ...doc, record };
}

function showsOpenWork(text: string): boolean {
  const [, head = ""] = /^\s*---[ \t]*\n([\s\S]*?)(?:\n---|$)/.exec(text) ?? [];
  const field = (key: string): string | undefined => new RegExp(`^${key}:[ \t"']*([^\n"']*)`, "m").exec(head)?.[1];
  const [id, status] = [field("id"), field("status")];
  if (!id || ID_OF_NO_TASK.test(id) || (status ?? field("dependencies")) === undefined) return false;
  return !/^(?:done|completed?|closed|shipped|cancell?ed|won.?t ?(?:fix|do)|draft)\s*$/i.test(status ?? "");
}

function combine(docs: ReadonlyMap<string, Doc>): Combined {
  const path = CONFIGS.find((name) => docs.has(name));
  if (!path) return { lists: [] };
  const config = docs.get(path) as Config;
  const hasTasks = (root: string): boolean => [...docs.keys()].some((other) => pathBelow(root, other));
  const root = folderOf(path) || config.directory || ROOTS.find(hasTasks) || "backlog";
  const prefix = `${config.prefix}-`;
  // "task-007", "TASK-7" and "7" are one ID.
  const normalizeId = (id: string): string =>
    id.includes("#")
      ? id
      : id
          .toUpperCase()
          .replace(/^(?=\d)/, () => prefix)
          .replace(/(?<!\d)0+(?=\d)/g, "");

  const milestones = new Map<string | undefined, string>();
  for (const [file, doc] of docs)
    if (doc.kind === "milestone" && pathBelow(root, file)) milestones.set(doc.id, doc.title);

  const diagnostics = diagnosticsOf([[path, config]]);
  const found: { record: TaskRecord; order: string }[] = [];
  const putAwayOpen: string[] = [];
  const elsewhere: string[] = [];
  for (const [file, doc] of docs) {
    if (doc.kind !== "task") continue;
    const folder = pathBelow(root, folderOf(file))?.toLowerCase() ?? "";
    const archived = /(?:^|\/)archive\/tasks$/i.test(folderOf(file)) || undefined;
    if (!FOLDERS.includes(folder) || !nameOf(file).toUpperCase().startsWith(prefix)) {
      if (doc.looksOpen && !archived) elsewhere.push(file);
      continue;
    }
    if (!archived) append(diagnostics, diagnosticsOf([[file, doc]]));
    if (!doc.record) continue;
    const { id, parent, dependencies, section } = doc.record;
    const { progress, doubt } = standingOf(doc.column, config.columns);
    const isPutAway = folder === "completed" && !isClosed(progress);
    if (isPutAway && doc.status) putAwayOpen.push(file);
    else if (doubt === "unknown" && !archived)
      diagnostics.push({ ...unknownStatus(id, doc.status, doc.statusLine), file });
    const record: TaskRecord = {
      ...doc.record,
      key: normalizeId(id),
      parent: parent && normalizeId(parent),
      dependencies: dependencies?.map(normalizeId),
      section: milestones.get(section?.toUpperCase().replace(/^(?=\d+$)/, "M-")) ?? section,
      priority: priorityOf(doc.priority, config),
      progress: isPutAway ? "done" : progress,
      heldBy: doubt && statusInDoubt(doc.status),
      archived,
    };
    // Of two tasks with one ID the older keeps the uid, wherever it is moved. An archived one gives its ID up.
    found.push({ record, order: `${archived ? 1 : 0}${numericOrder(id)}\0${doc.created}\0${nameOf(file)}` });
  }
  const records = sortedBy(found, ({ order }) => order).map(({ record }) => record);
  const list = listOfRecords(records, { path, diagnostics, keepsSubtasksOpen: true, waitsForMissing: true });
  const reason = `Backlog.md's settings say that tasks are ${root}/tasks/${prefix.toLowerCase()}*.md`;
  const unread = filesOrFolders(elsewhere, records).map((other) => ({ path: other, reason }));
  append(unread, noteOnPutAway(putAwayOpen));
  return { lists: [{ path, list }], diagnostics, unread };
}

/** The tool counts all in completed/ as done, and so do we. But the owner may not have meant it. */
function noteOnPutAway([first, ...others]: string[]): Unread[] {
  if (!first) return [];
  if (others.length === 0) return [{ path: first, reason: "it counts as done in this folder, but its status is open" }];
  const reason = `${others.length + 1} tasks count as done in this folder, but their status is open, as in ${nameOf(first)}`;
  return [{ path: folderOf(first), reason }];
}

/** A folder in which no task is read stands for several files. */
function filesOrFolders(files: string[], records: TaskRecord[]): string[] {
  return [...groupBy(files, folderOf)].flatMap(([folder, own]) =>
    own.length === 1 || records.some(({ path = "" }) => folderOf(path) === folder) ? own : folder,
  );
}

/** A word such as "high" says it. Any other goes by its place above or below the middle of the configured ones. */
function priorityOf(word: string, { priorities }: Config): Priority | undefined {
  const place = priorities.indexOf(word);
  if (place < 0 || priorityOfWord(word)) return priorityOfWord(word);
  const medium = priorities.findIndex((other) => priorityOfWord(other) === "P2");
  const middle = medium < 0 ? Math.floor(priorities.length / 2) : medium;
  if (place === middle) return place === priorities.length - 1 && place > 0 ? "P3" : "P2";
  return place < middle ? "P1" : "P3";
}

/** The prefix is in the settings, so only the number is compared: "task-04.1" and "4.1" both give "4.1". */
function linksOf(doc: Doc): string[] | undefined {
  if (doc.kind === "config") return undefined;
  if (doc.kind === "milestone") return [];
  const ids = [doc.record?.id ?? [], doc.record?.parent ?? []].flat();
  return ids.map((id) => (id.slice(id.lastIndexOf("-") + 1).match(/\d+/g) ?? []).map(Number).join("."));
}
