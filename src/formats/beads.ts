import type { Progress } from "../lists/state-words.js";
import type { Priority } from "../lists/task-list.js";
import type { Problem } from "../support/diagnostic.js";
import { LIMITS } from "../support/limits.js";
import type { Combined, DetailsRequest, TaskFormat, Unit } from "./format.js";
import { jsonLines } from "./shared/parsers.js";
import { diagnosticsOf, report, unknownStatus } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { describe, isValues, laneOf, textOf, textsOf, type Values } from "./shared/values.js";

interface Issue extends TaskRecord {
  /** In milliseconds. It is compared with the time in `combine`, whose result is not cached. */
  deferUntil?: number;
}

interface Export {
  issues: Issue[];
  problems: Problem[];
}

/** The second is the name that early versions used. */
const EXPORTS = [".beads/issues.jsonl", ".beads/beads.jsonl"];
const NO_EXPORT =
  "beads keeps its issues in a database, and .beads/ has no export to read. To get one, run: bd config set export.auto true";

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
const PRIORITIES: Priority[] = ["P1", "P1", "P2", "P3", "P3"];
const INTERNAL_TYPES = new Set<unknown>(["merge-request", "gate", "molecule", "message", "agent", "role", "rig"]);
const WAITING_EDGES = new Set<unknown>(["blocks", "conditional-blocks", "waits-for"]);

export const beads: TaskFormat<Export> = {
  name: "beads",
  // The others only show that beads is in use.
  files: [...EXPORTS, ".beads/metadata.json", ".beads/config.yaml", ".beads/README.md"],
  isDocument: (path) => !EXPORTS.includes(path),
  ownFiles: { tool: "beads", folders: [".beads"], withoutTasks: [".beads/{dolt,embeddeddolt}/**"] },
  markers: [".beads"],
  maxBytes: LIMITS.trackerBytes,
  parse,
  combine,
  details,
  order: "none",
  stableIds: true,

  liveAsWhole: true,
};

async function parse(bytes: Buffer): Promise<Export> {
  const problems: Problem[] = [];
  const latest = new Map<string, { issue?: Issue; updated: string }>();
  await (await jsonLines()).readJsonLines(bytes, problems, (values, line) => {
    if ("_schema" in values || (values._type ?? "issue") !== "issue") return;
    const id = textOf(values.id);
    if (!id) return report(problems, "bad-record", line, "this issue has no ID, and was not read");
    // A merge can leave two versions of one issue. As on import, the newer one counts.
    const updated = typeof values.updated_at === "string" ? values.updated_at : "";
    const known = latest.get(id);
    if (known && Date.parse(known.updated) > Date.parse(updated)) return;
    latest.set(id, { updated, issue: isWork(values) ? issueOf(id, values, line, problems) : undefined });
  });
  return { issues: [...latest.values()].map(({ issue }) => issue).filter((issue) => issue !== undefined), problems };
}

function isWork({ status, ephemeral, wisp, is_template, issue_type }: Values): boolean {
  return status !== "tombstone" && !ephemeral && !wisp && !is_template && !INTERNAL_TYPES.has(issue_type);
}

function issueOf(id: string, values: Values, line: number, problems: Problem[]): Issue {
  const status = textOf(values.status) ?? "open";
  const progress = STATUSES.get(status) ?? STATUSES.get(laneOf(status));
  if (!progress) problems.push(unknownStatus(id, status, line));
  const { priority } = values;
  const edges = Array.isArray(values.dependencies) ? values.dependencies.filter(isValues) : [];
  const waits = edges.filter(({ type }) => WAITING_EDGES.has(type));
  return {
    id,
    line,
    title: textOf(values.title) ?? id,
    progress: values.pinned === true && !isClosed(progress) ? "deferred" : (progress ?? "open"),
    priority: PRIORITIES[typeof priority === "number" ? priority : Number(textOf(priority)?.replace(/^P/i, ""))],
    labels: values.labels ? textsOf(values.labels) : undefined,
    parent: textOf(edges.find(({ type }) => type === "parent-child")?.depends_on_id),
    dependencies: waits.length ? textsOf(waits.map((edge) => edge.depends_on_id)) : undefined,
    deferUntil: (typeof values.defer_until === "string" && Date.parse(values.defer_until)) || undefined,
  };
}

function combine(docs: ReadonlyMap<string, Export>, { files }: Unit): Combined {
  const path = EXPORTS.find((name) => files.some((file) => file.path === name));
  if (!path) return { lists: [], unread: [{ path: ".beads", reason: NO_EXPORT }] };
  const doc = docs.get(path);
  if (!doc) return { lists: [] };
  const now = Date.now();
  let changesAt: number | undefined;
  const issues = doc.issues.map((issue): Issue => {
    const { deferUntil = 0, progress } = issue;
    if (deferUntil <= now || isClosed(progress)) return issue;
    changesAt = Math.min(deferUntil, changesAt ?? Infinity);
    return { ...issue, progress: "deferred" };
  });
  const diagnostics = diagnosticsOf([[path, doc]]);
  const list = listOfRecords(issues, { path, diagnostics, allowsMissing: true });
  return { lists: [{ path, list }], diagnostics, changesAt };
}

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  let issue: Values | undefined;
  await (await jsonLines()).readJsonLines(await read(path), [], (values, line) => {
    if (line === task.line) issue = values;
  });
  return describe(issue, {
    description: "",
    design: "Design",
    acceptance_criteria: "Acceptance criteria",
    notes: "Notes",
    close_reason: "Closed because",
  });
}
