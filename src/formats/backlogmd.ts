import { posix } from "node:path";
import type { Progress } from "../lists/state-words.js";
import { append } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf, pathBelow } from "../support/paths.js";
import type { Combined, TaskFormat } from "./format.js";
import { frontMatter, savedText, stateWords, yamlFields } from "./shared/parsers.js";
import { diagnosticsOf, unknownStatus } from "./shared/problems.js";
import { listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { laneOf, numericOrder, priorityOfWord, sortedBy } from "./shared/values.js";

interface Config {
  kind: "config";
  directory?: string;
  prefix: string;
  /** As lanes, in the order of the board. */
  statuses: string[];
  problems: Problem[];
}

interface TaskDoc {
  kind: "task";
  /** Its `progress` is what the words of its status say. The configuration may overrule that. */
  record?: Omit<TaskRecord, "progress"> & { progress?: Progress };
  status: string;
  statusLine: number;
  created: string;
  problems: Problem[];
}

type Doc = Config | TaskDoc;

const ROOT_CONFIG = "backlog.config.yml";
const ROOTS = ["backlog", ".backlog"];
const CONFIGS = [ROOT_CONFIG, ...ROOTS.flatMap((root) => [`${root}/config.yml`, `${root}/config.yaml`])];
const FOLDERS = ["tasks", "completed", "archive/tasks"];
const TASK_FILES = FOLDERS.map((folder) => `${folder}/*-*.md`);
const DEFAULT_STATUSES = ["To Do", "In Progress", "Done"];

export const backlogmd: TaskFormat<Doc> = {
  name: "backlogmd",
  files: CONFIGS,
  companions: ROOTS.flatMap((root) => TASK_FILES.map((glob) => `${root}/${glob}`)),
  settings: {
    files: [ROOT_CONFIG],
    locate: async (text) => ({ folders: [(await readConfig(text, [])).directory ?? []].flat() }),
    filesInFolders: TASK_FILES,
  },
  ownFiles: { tool: "Backlog.md", folders: ROOTS, withoutTasks: [] },
  markers: CONFIGS,
  parse: async (bytes, path) => (CONFIGS.includes(path) ? parseConfig(bytes) : parseTask(bytes, path)),
  combine,
  linksOf,
  details: async ({ path, read }) => (await frontMatter()).bodyOf(await read(path)),
  order: "none",
  stableIds: true,
  liveAsWhole: true,
};

async function parseConfig(bytes: Buffer): Promise<Config> {
  const problems: Problem[] = [];
  return readConfig(await (await savedText()).readText(bytes, problems), problems);
}

async function readConfig(text: string, problems: Problem[]): Promise<Config> {
  const [ours] = (await savedText()).sidesOf(text, problems);
  const fields = new (await yamlFields()).YamlFields(ours.split("\n"), 1, []);
  const directory = fields.text("backlog_directory")?.replaceAll("\\", "/");
  const statuses = fields.texts("statuses");
  return {
    kind: "config",
    directory: directory && posix.normalize(`${directory}/`).slice(0, -1),
    prefix: (fields.text("task_prefix") ?? "task").toUpperCase(),
    statuses: (statuses.length ? statuses : DEFAULT_STATUSES).map(laneOf),
    problems,
  };
}

async function parseTask(bytes: Buffer, path: string): Promise<TaskDoc> {
  const { fields, problems } = await (await frontMatter()).readDocument(bytes);
  // The tool writes an ID in capitals when it next saves the task, and the uid must not change then.
  const id = fields.text("id")?.toUpperCase();
  const status = fields.text("status") ?? "";
  const statusLine = fields.field("status")?.line ?? 1;
  const doc: TaskDoc = { kind: "task", status, statusLine, created: fields.text("created_date") ?? "", problems };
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
    lane: laneOf(status),
    progress: await progressOfWords(status),
    priority: priorityOfWord(fields.text("priority")),
    labels: fields.texts("labels"),
    section: fields.text("milestone"),
    parent: fields.text("parent_task_id"),
    dependencies: fields.texts("dependencies"),
  };
  return { ...doc, record };
}

async function progressOfWords(status: string): Promise<Progress | undefined> {
  if (/^(?:won['’]?t[ _-]?(?:fix|do)|rejected|abandoned|duplicate|invalid)\b/i.test(status)) return "cancelled";
  if (/\b(?:review|testing|qa)\b/i.test(status)) return "in_progress";
  return status ? (await stateWords()).progressOfValue(status) : "open";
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

  const diagnostics = diagnosticsOf([[path, config]]);
  const found: { record: TaskRecord; order: string }[] = [];
  for (const [file, doc] of docs) {
    const folder = pathBelow(root, folderOf(file)) ?? "";
    if (doc.kind !== "task" || !FOLDERS.includes(folder) || !nameOf(file).toUpperCase().startsWith(prefix)) continue;
    const archived = folder === "archive/tasks" || undefined;
    if (!archived) append(diagnostics, diagnosticsOf([[file, doc]]));
    if (!doc.record) continue;
    const { id, parent, dependencies } = doc.record;
    const progress = progressOf(doc.record, folder, config);
    if (!progress && !archived) diagnostics.push({ ...unknownStatus(id, doc.status, doc.statusLine), file });
    const links = {
      key: normalizeId(id),
      parent: parent && normalizeId(parent),
      dependencies: dependencies?.map(normalizeId),
    };
    // Of two tasks with one ID the older keeps the uid, wherever it is moved. An archived one gives its ID up.
    const order = `${archived ? 1 : 0}${numericOrder(id)}\0${doc.created}\0${nameOf(file)}`;
    found.push({ record: { ...doc.record, ...links, progress: progress ?? "open", archived }, order });
  }
  const records = sortedBy(found, ({ order }) => order).map(({ record }) => record);
  return { lists: [{ path, list: listOfRecords(records, { path, diagnostics }) }], diagnostics };
}

/** The prefix is in the settings, so only the number is compared: "task-04.1" and "4.1" both give "4.1". */
function linksOf(doc: Doc): string[] | undefined {
  if (doc.kind === "config") return undefined;
  const ids = [doc.record?.id ?? [], doc.record?.parent ?? []].flat();
  return ids.map((id) => (id.slice(id.lastIndexOf("-") + 1).match(/\d+/g) ?? []).map(Number).join("."));
}

/** Undefined for a status that neither the configuration nor its words explain. */
function progressOf(
  { lane = "", progress }: NonNullable<TaskDoc["record"]>,
  folder: string,
  { statuses }: Config,
): Progress | undefined {
  if (progress === "cancelled") return progress;
  if (folder === "completed" || lane === "done") return "done";
  if (progress === "blocked" || progress === "deferred" || !statuses.includes(lane)) return progress;
  if (lane === statuses.at(-1)) return "done";
  // "Implemented" is not the end on a board that goes on to "Verified".
  return progress === "done" && !/^complete/.test(lane) ? "in_progress" : (progress ?? "open");
}
