import type { Progress } from "../lists/state-words.js";
import type { Problem } from "../support/diagnostic.js";
import { attempt } from "../support/errors.js";
import { folderOf, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Combined, FeatureProgress, TaskFormat, Unit, Unread } from "./format.js";
import { frontMatter, jsonLines, savedText } from "./shared/parsers.js";
import { diagnosticsOf, unknownStatus } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { isValues, laneOf, numericOrder, sortedBy, textOf, textsOf } from "./shared/values.js";

interface WorkPackage extends Omit<TaskRecord, "progress"> {
  /** Its `work_package_id`. Events and dependencies may name it by that, or by its code. */
  longId: string;
}

interface Doc {
  workPackage?: WorkPackage;
  /** From the event log: the last lane of each work package. */
  lanes?: [id: string, lane: string][];
  /** From `meta.json`: the branch that has the event log until the mission is merged. */
  coordinationBranch?: string;
  problems: Problem[];
}

interface LaneEvent {
  lane: string;
  at: string;
  id: string;
  isRejection: boolean;
}

const EVENT_LOG = "status.events.jsonl";
const META = "meta.json";
// A mission's tasks.md only repeats its work packages.
const DOCUMENTS = ["spec.md", "plan.md", "tasks.md"];

const LANES = new Map<string, Progress>([
  ["genesis", "open"],
  ["planned", "open"],
  ["claimed", "in_progress"],
  ["doing", "in_progress"],
  ["in-progress", "in_progress"],
  ["for-review", "in_progress"],
  ["in-review", "in_progress"],
  ["blocked", "blocked"],
  ["approved", "done"],
  ["done", "done"],
  ["canceled", "cancelled"],
  ["cancelled", "cancelled"],
]);

/** "01HZX0AAAAAAAAAAAAAAAAAAA1" */
const ULID = /^[0-9A-Z]{26}$/i;
/** Front matter at the start of a file, with a `work_package_id` in it. */
const WORK_PACKAGE_START = /^\s*---[ \t]*\n(?:(?!---).*\n)*?["']?(?:work_package_id|wp_code)["']?:/;

const missionOf = (path: string): string => path.split("/")[1] as string;

export const speckitty: TaskFormat<Doc> = {
  name: "speckitty",
  files: ["tasks/**/WP*.md", EVENT_LOG, META, ...DOCUMENTS].map((glob) => `kitty-specs/*/${glob}`),
  unitOf: missionOf,
  isDocument: (path) => DOCUMENTS.includes(nameOf(path)),
  ownFiles: {
    tool: "Spec Kitty",
    folders: ["kitty-specs"],
    withoutTasks: ["checklists/*.md", "tasks/*/review-cycle-*.md", "{quickstart,research,data-model}.md"].map(
      (glob) => `kitty-specs/*/${glob}`,
    ),
    showsOpenWork: (text) =>
      WORK_PACKAGE_START.test(text) || /^\{(?=.*"wp_id":)(?=.*"to_lane":)(?!.*"event_type":)/m.test(text),
  },
  markers: ["kitty-specs"],
  parse,
  combine,
  details: async ({ path, read }) => (await frontMatter()).bodyOf(await read(path)),
  needs,
  order: "none",
  stableIds: true,
};

function parse(bytes: Buffer, path: string): Promise<Doc> {
  if (nameOf(path) === META) return parseMeta(bytes);
  return nameOf(path) === EVENT_LOG ? parseEvents(bytes) : parseWorkPackage(bytes, path);
}

async function parseMeta(bytes: Buffer): Promise<Doc> {
  const text = await (await savedText()).readText(bytes, []);
  const meta: unknown = attempt(() => JSON.parse(text));
  const isUnmerged = isValues(meta) && !meta.baseline_merge_commit && !meta.merged_at;
  return { coordinationBranch: isUnmerged ? textOf(meta.coordination_branch) : undefined, problems: [] };
}

async function parseEvents(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const last = new Map<string, LaneEvent>();
  await (await jsonLines()).readJsonLines(bytes, problems, (values) => {
    const [id, lane] = [textOf(values.wp_id), textOf(values.to_lane)];
    if (!id || !lane || "event_type" in values) return;
    const wasReviewed = values.from_lane === "in_review" || (values.from_lane === "for_review" && !!values.review_ref);
    const isRejection = wasReviewed && lane === "in_progress";
    const event = { lane, at: textOf(values.at) ?? "", id: textOf(values.event_id) ?? "", isRejection };
    const known = last.get(id);
    if (!known || !isBefore(event, known)) last.set(id, event);
  });
  return { lanes: [...last].map(([id, { lane }]) => [id, lane]), problems };
}

/** The times have microseconds, which `Date` drops. Of two events at one time, a review's rejection counts. */
function isBefore(a: LaneEvent, b: LaneEvent): boolean {
  const difference = Date.parse(a.at) - Date.parse(b.at);
  if (difference) return difference < 0;
  if (a.at !== b.at) return a.at < b.at;
  return a.isRejection === b.isRejection ? a.id < b.id : b.isRejection;
}

async function parseWorkPackage(bytes: Buffer, path: string): Promise<Doc> {
  const { readDocument, firstHeadingOf } = await frontMatter();
  const { fields, body, problems } = await readDocument(bytes);
  const longId = fields.text("work_package_id") ?? fields.text("wp_code");
  if (!longId) {
    const message = "this file has no front matter with a `work_package_id`, and was not read";
    return { problems: [...problems, { code: "bad-record", line: 1, message }] };
  }
  const codeInName = ULID.test(longId) ? /^WP\d+/.exec(nameOf(path))?.[0] : undefined;
  const id = longId.startsWith("WP") ? longId : (fields.text("wp_code") ?? codeInName ?? longId);
  const workPackage = {
    id,
    longId,
    path,
    line: fields.field("work_package_id")?.line ?? 1,
    title: fields.text("title") ?? firstHeadingOf(body) ?? id,
    lane: fields.text("lane") ?? folderOf(path).split("/")[3],
    section: fields.text("phase"),
    assignees: fields.texts("assignee"),
    files: fields.texts("owned_files"),
    // Earlier versions wrote one string: "WP01, WP02", or "[]".
    dependencies: textsOf(fields.texts("dependencies").flatMap((text) => text.split(/[,[\]"']/))),
  };
  return { workPackage, problems };
}

function combine(docs: ReadonlyMap<string, Doc>, unit: Unit): Combined {
  const name = missionOf((unit.files[0]?.path ?? unit.documents[0]) as string);
  const dir = `kitty-specs/${name}`;
  const diagnostics = diagnosticsOf(docs);
  const branch = docs.get(`${dir}/${META}`)?.coordinationBranch;
  const packages = [...docs.values()].flatMap(({ workPackage }) => workPackage ?? []);
  const lanes = new Map(docs.get(`${dir}/${EVENT_LOG}`)?.lanes);
  const codes = new Map(packages.flatMap(({ id, longId }) => [[longId, id] as const, [id, id] as const]));
  const isUnknown = (id: string): boolean =>
    !codes.has(id) && !id.includes("#") && !isClosed(LANES.get(laneOf(lanes.get(id) ?? "")));

  const records = sortedBy(packages, ({ id }) => numericOrder(id)).map((record): TaskRecord => {
    const written = lanes.get(record.id) ?? lanes.get(record.longId) ?? record.lane;
    const lane = laneOf(written ?? "planned");
    const progress = LANES.get(lane);
    const missing = record.dependencies?.find(isUnknown);
    let heldBy = missing && `it waits for ${missing}, which is not there`;
    if (branch && !written) heldBy = `its lane is kept on the branch ${branch}`;
    if (written && !progress) {
      heldBy = `its lane "${written}" is not understood`;
      diagnostics.push({ ...unknownStatus(record.id, written, record.line), file: record.path as string });
    }
    const dependencies = record.dependencies?.map((id) => codes.get(id) ?? id);
    return { ...record, lane, progress: progress ?? "open", dependencies, heldBy };
  });

  const document = (file: string): string | undefined => unit.documents.find((other) => other === `${dir}/${file}`);
  const unread: Unread[] = [];
  const [path, outline] = [records[0]?.path, document("tasks.md")];
  if (outline && !path) unread.push({ path: outline, reason: "no work package has a file in tasks/" });
  if (branch && records.some(({ progress }) => !isClosed(progress)))
    unread.push({ path: dir, reason: `its lanes are kept on the branch ${branch}, which --branches reads` });
  const hasOnlyMeta = unit.documents.length === 0 && unit.files.every((file) => nameOf(file.path) === META);
  return {
    lists: path ? [{ path, feature: name, list: listOfRecords(records, { path, diagnostics }) }] : [],
    features: hasOnlyMeta ? [] : [{ name, dir, spec: document("spec.md"), plan: document("plan.md") }],
    diagnostics,
    unread,
  };
}

function needs({ stage, ready }: FeatureProgress): string | undefined {
  if (stage === "specified") return "a plan: /spec-kitty.plan";
  if (stage === "planned") return "work packages: /spec-kitty.tasks";
  const inReview = ready.filter(({ lane }) => lane?.endsWith("review"));
  const ids = listSome(
    (inReview.length ? inReview : ready).map(({ id }) => id as string),
    3,
  );
  if (!ids) return undefined;
  return inReview.length ? `a review of ${ids}: /spec-kitty.review` : `work on ${ids}: /spec-kitty.implement`;
}
