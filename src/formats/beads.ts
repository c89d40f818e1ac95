import type { Progress } from "../lists/state-words.js";
import type { Priority } from "../lists/task-list.js";
import { once } from "../support/async.js";
import { count, getOrCreate, groupBy } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { attempt } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { folderOf, nameOf } from "../support/paths.js";
import { plural } from "../support/text.js";
import type { BeadsSettings } from "./beads-database.js";
import {
  CONFIG,
  exportPaths,
  FOLDER,
  findStaleExport,
  METADATA,
  parseSettings,
  TURN_ON_EXPORT,
} from "./beads-database.js";
import type { Combined, DetailsRequest, TaskFormat, Unit, Unread } from "./format.js";
import { mayBeCopy } from "./shared/copies.js";
import { jsonLines, savedText } from "./shared/parsers.js";
import { diagnosticsOf, report, unknownStatus } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { describe, isValues, laneOf, momentOf, textOf, textsOf, type Values } from "./shared/values.js";

interface Issue extends TaskRecord {
  /** Only the settings can say what it means. */
  customStatus?: string;
  /** In milliseconds. It is compared with the time in `combine`, whose result is not cached. */
  deferUntil?: number;
  /** The issues for whose children it waits: for all of them, or for the first to be closed. */
  fanIns?: { id: string; needsAll: boolean }[];
  /** Its type, for one that is no item but may hold items up, such as a gate. */
  hiddenType?: string;
  /** In the status `pinned`, an issue holds up no other. */
  isPinned?: true;
}

/** An export, or a file of settings. */
interface Doc extends BeadsSettings {
  issues: Issue[];
  problems: Problem[];
}

const REDIRECT = `${FOLDER}/redirect`;
/** Logs, templates, and what is left of a merge. */
const OTHER_LINES = /\/(?:interactions|events|deletions|routes|molecules|sync_base|.*\.(?:base|left|right))\.jsonl$/i;

const STATUSES = new Map<string, Progress>([
  ["open", "open"],
  ["closed", "done"],
  ["done", "done"],
  ["in-progress", "in_progress"],
  ["hooked", "in_progress"],
  ["blocked", "blocked"],
  ["deferred", "deferred"],
  ["pinned", "deferred"],
]);
const CATEGORIES = new Map<string | undefined, Progress>([
  ["active", "open"],
  ["wip", "in_progress"],
  ["done", "done"],
  ["frozen", "deferred"],
]);
const PRIORITIES: Priority[] = ["P1", "P1", "P2", "P3", "P3"];
const INTERNAL_TYPES = new Set<unknown>(["merge-request", "gate", "molecule", "message", "agent", "role", "rig"]);
const BLOCKING_EDGES = new Set<unknown>(["blocks", "conditional-blocks", undefined]);

export const beads: TaskFormat<Doc> = {
  name: "beads",
  files: [`${FOLDER}/*.jsonl`, CONFIG, METADATA, REDIRECT, `${FOLDER}/README.md`, `${FOLDER}/backup/*.jsonl`],
  // These only show that beads is in use.
  isDocument: (path) =>
    path !== CONFIG &&
    path !== METADATA &&
    (folderOf(path) !== FOLDER || !path.endsWith(".jsonl") || OTHER_LINES.test(path) || mayBeCopy(nameOf(path))),
  ownFiles: {
    tool: "beads",
    folders: [FOLDER],
    withoutTasks: [`${FOLDER}/{dolt,embeddeddolt,backup,.br_history}/**`],
    showsOpenWork,
    findOtherWork: findStaleExport,
  },
  sharedByWorktrees: true,
  markers: [FOLDER],
  maxBytes: LIMITS.trackerBytes,
  parse,
  combine,
  details,
  order: "none",
  stableIds: true,

  liveAsWhole: true,
  datesEachTask: true,
};

function showsOpenWork(text: string): boolean {
  const issues = text.split("\n").filter((line) => /^\s*\{.*"title":/.test(line) && line.includes('"id":'));
  // Of a long file this is only the start.
  const isCutOff = issues.length > 0 && !text.trimEnd().endsWith("}");
  return isCutOff || issues.some((line) => !/"status": ?"(?:closed|tombstone)"/.test(line));
}

async function parse(bytes: Buffer, path: string): Promise<Doc> {
  if (path.endsWith(".jsonl")) return parseExport(bytes);
  const text = await (await savedText()).readText(bytes, []);
  return { ...(await parseSettings(text, path)), issues: [], problems: [] };
}

async function parseExport(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const latest = new Map<string, { issue: Issue; updated: string }>();
  await (await jsonLines()).readJsonLines(bytes, problems, (values, line) => {
    if ("_schema" in values || (values._type ?? "issue") !== "issue") return;
    const id = textOf(values.id);
    if (!id) return report(problems, "bad-record", line, "this issue has no ID, and was not read");
    // A merge can leave two versions of one issue. As on import, the newer one counts.
    const updated = typeof values.updated_at === "string" ? values.updated_at : "";
    const known = latest.get(id);
    if (known && Date.parse(known.updated) > Date.parse(updated)) return;
    latest.set(id, { updated, issue: issueOf(id, values, line) });
  });
  return { issues: [...latest.values()].map(({ issue }) => issue), problems };
}

function hiddenTypeOf({ status, ephemeral, wisp, is_template, issue_type }: Values): string | undefined {
  if (INTERNAL_TYPES.has(issue_type)) return issue_type as string;
  if (status === "tombstone") return status;
  return is_template ? "template" : ephemeral || wisp ? "wisp" : undefined;
}

function issueOf(id: string, values: Values, line: number): Issue {
  const status = textOf(values.status) ?? "open";
  const progress = status === "tombstone" ? "cancelled" : (STATUSES.get(status) ?? STATUSES.get(laneOf(status)));
  const { priority } = values;
  const deferral = textOf(values.defer_until);
  const deferUntil = deferral ? Date.parse(deferral) : undefined;
  return {
    id,
    line,
    title: textOf(values.title) ?? id,
    progress: values.pinned === true && !isClosed(progress) ? "deferred" : (progress ?? "open"),
    priority: PRIORITIES[typeof priority === "number" ? priority : Number(textOf(priority)?.replace(/^P/i, ""))],
    labels: values.labels ? textsOf(values.labels) : undefined,
    due: textOf(values.due_at),
    assignees: values.assignee ? textsOf(values.assignee) : undefined,
    changedAt: momentOf(values.updated_at ?? values.created_at),
    ...readEdges(values.dependencies),
    customStatus: progress ? undefined : status,
    deferUntil: deferUntil || undefined,
    heldBy: Number.isNaN(deferUntil) ? `it is deferred until "${deferral}", which is no date` : undefined,
    hiddenType: hiddenTypeOf(values),
    isPinned: status === "pinned" || undefined,
  };
}

type Edges = Pick<Issue, "parent" | "dependencies" | "fanIns">;

function readEdges(written: unknown): Edges {
  const edges: Edges = {};
  for (const entry of Array.isArray(written) ? written : []) {
    // Programs that imitate beads write a bare ID, or the keys that `bd show --json` prints.
    const edge: Values = isValues(entry) ? entry : { id: entry };
    const [id, type] = [textOf(edge.depends_on_id ?? edge.id), edge.type ?? edge.dependency_type];
    if (!id) continue;
    const { gate, also_blocks } = type === "waits-for" ? metadataOf(edge) : ({} as Values);
    if (type === "parent-child") edges.parent ??= id;
    if (type === "waits-for") edges.fanIns = [...(edges.fanIns ?? []), { id, needsAll: gate !== "any-children" }];
    if (!BLOCKING_EDGES.has(type) && !also_blocks) continue;
    edges.dependencies ??= [];
    edges.dependencies.push(id);
  }
  return edges;
}

function metadataOf({ metadata }: Values): Values {
  const values: unknown = typeof metadata === "string" ? attempt(() => JSON.parse(metadata)) : metadata;
  return isValues(values) ? values : {};
}

function combine(docs: ReadonlyMap<string, Doc>, { files, documents }: Unit): Combined {
  const config = docs.get(CONFIG);
  const present = exportPaths(config, docs.get(METADATA)).flatMap((wanted) =>
    files.map(({ path }) => path).filter((path) => path.toLowerCase() === wanted.toLowerCase()),
  );
  const path = present.find((other) => docs.get(other)?.issues.length !== 0) ?? present[0];
  const unread = otherExports(docs, path);
  if (documents.includes(REDIRECT))
    unread.push({ path: REDIRECT, reason: "it sends beads to another folder, whose issues are not read here" });
  else if (!path) unread.push({ path: FOLDER, reason: `it has no export of its database; ${TURN_ON_EXPORT}` });
  const doc = path && docs.get(path);
  if (!doc) return { lists: [], unread };

  const diagnostics = diagnosticsOf([[path, doc]]);
  const categories = new Map(config?.statuses?.map((entry) => entry.split(/ ?: ?/) as [string, string | undefined]));
  const now = Date.now();
  let changesAt: number | undefined;
  const issues = doc.issues.map((written): Issue => {
    const { id, line, customStatus, hiddenType, deferUntil = 0 } = written;
    if (customStatus && !hiddenType && !categories.has(customStatus))
      diagnostics.push({ ...unknownStatus(id, customStatus, line), file: path });
    const issue = customStatus ? withCategory(written, categories.get(customStatus)) : written;
    if (deferUntil <= now || isClosed(issue.progress)) return issue;
    changesAt = Math.min(deferUntil, changesAt ?? Infinity);
    return { ...issue, progress: "deferred" };
  });
  const hasGaps = doc.problems.some(({ code }) => code === "bad-record");
  const list = listOfRecords(itemsWithBlockers(issues, hasGaps), {
    path,
    diagnostics,
    allowsMissing: true,
    keepsSubtasksOpen: true,
  });
  return { lists: [{ path, list }], diagnostics, unread, changesAt };
}

/** The files beside the export that have open issues which it lacks. */
function otherExports(docs: ReadonlyMap<string, Doc>, exportPath = ""): Unread[] {
  const known = once(() => new Set(docs.get(exportPath)?.issues.map(({ id }) => id)));
  const isMissed = ({ id, progress, hiddenType }: Issue): boolean =>
    !isClosed(progress) && !hiddenType && !known().has(id);
  return [...docs].flatMap(([path, { issues }]) => {
    const amount = path === exportPath ? 0 : count(issues, isMissed);
    return amount ? { path, reason: `it has ${plural(amount, "open issue")}, but is not the export of beads` } : [];
  });
}

function withCategory(issue: Issue, category: string | undefined): Issue {
  const progress = CATEGORIES.get(category);
  if (!progress) return { ...issue, heldBy: `its status "${issue.customStatus}" is not understood` };
  return issue.progress === "deferred" && !isClosed(progress) ? issue : { ...issue, progress };
}

/** Turns what an issue waits for into dependencies where that is an item, and into a hold where it is not. */
function itemsWithBlockers(issues: readonly Issue[], hasGaps: boolean): Issue[] {
  const byId = once(() => new Map(issues.map((issue) => [issue.id, issue])));
  const byParent = once(() => groupBy(issues, ({ parent }) => parent));
  const blockersOf = (issue: Issue): string[] => {
    const awaited = (issue.fanIns ?? []).flatMap(({ id, needsAll }) => {
      const children = (byParent().get(id) ?? []).filter((child) => child !== issue);
      return needsAll || !children.some(({ progress }) => isClosed(progress)) ? children.map((child) => child.id) : [];
    });
    return [...(issue.dependencies ?? []), ...awaited].filter((id) => !byId().get(id)?.isPinned);
  };
  const holdOf = (issue: Issue, id: string): string | undefined => {
    const blocker = byId().get(id);
    if (blocker?.customStatus && blocker.progress === "done")
      return `${id} is ${blocker.customStatus}, and beads waits until it is closed`;
    if (blocker)
      return blocker.hiddenType && !isClosed(blocker.progress) ? `the ${blocker.hiddenType} ${id} is open` : undefined;
    // A missing issue of the same tracker was deleted, unless its line was lost. A full uid is looked up later.
    const isUnknown = !id.includes("#") && (hasGaps || prefixOf(id) !== prefixOf(issue.id));
    return isUnknown ? `it waits for ${id}, which is not in this export` : undefined;
  };
  return issues
    .filter(({ hiddenType }) => !hiddenType)
    .map((issue) => {
      const parent = issue.parent && !isClosed(issue.progress) ? byId().get(issue.parent) : undefined;
      // A parent that is an item passes its blockers on anyway.
      const inherited = parent?.hiddenType && !isClosed(parent.progress) ? blockersOf(parent) : [];
      if (!issue.dependencies && !issue.fanIns && inherited.length === 0) return issue;
      const dependencies = [...blockersOf(issue), ...inherited];
      const holds = isClosed(issue.progress) ? [] : dependencies.flatMap((id) => holdOf(issue, id) ?? []);
      return { ...issue, dependencies, heldBy: issue.heldBy ?? holds[0] };
    });
}

/** "my-app-" of "my-app-3f.1" */
function prefixOf(id: string): string {
  return id.slice(0, id.lastIndexOf("-") + 1);
}

/** By line. A search asks for the details of many issues in one export. */
const issuesByExport = new WeakMap<Buffer, Promise<Map<number, Values>>>();

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  const bytes = await read(path);
  const issues = await getOrCreate(issuesByExport, bytes, async () => {
    const byLine = new Map<number, Values>();
    await (await jsonLines()).readJsonLines(bytes, [], (values, line) => void byLine.set(line, values));
    return byLine;
  });
  return describe(issues.get(task.line), {
    description: "",
    design: "Design",
    acceptance_criteria: "Acceptance criteria",
    notes: "Notes",
    close_reason: "Closed because",
  });
}
