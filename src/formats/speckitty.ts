import type { Progress } from "../lists/state-words.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Combined, FeatureProgress, TaskFormat, Unit } from "./format.js";
import { frontMatter, jsonLines } from "./shared/parsers.js";
import { diagnosticsOf } from "./shared/problems.js";
import { listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { laneOf, numericOrder, sortedBy, textOf } from "./shared/values.js";

interface Doc {
  workPackage?: Omit<TaskRecord, "progress">;
  /** From the event log: the last lane of each work package. */
  lanes?: [id: string, lane: string][];
  problems: Problem[];
}

interface LaneEvent {
  lane: string;
  at: string;
  id: string;
}

const EVENT_LOG = "status.events.jsonl";
// A mission's tasks.md only repeats its work packages.
const DOCUMENTS = ["spec.md", "plan.md", "tasks.md"];

/** In any other lane a work package is under way. */
const LANES = new Map<string, Progress>([
  ["planned", "open"],
  ["blocked", "blocked"],
  ["approved", "done"],
  ["done", "done"],
  ["canceled", "cancelled"],
  ["cancelled", "cancelled"],
]);

const missionOf = (path: string): string => path.split("/")[1] as string;

export const speckitty: TaskFormat<Doc> = {
  name: "speckitty",
  files: ["tasks/WP*.md", "tasks/*/WP*.md", EVENT_LOG, ...DOCUMENTS].map((glob) => `kitty-specs/*/${glob}`),
  unitOf: missionOf,
  isDocument: (path) => DOCUMENTS.includes(nameOf(path)),
  ownFiles: { tool: "Spec Kitty", folders: ["kitty-specs"], withoutTasks: [] },
  markers: ["kitty-specs"],
  parse: (bytes, path) => (nameOf(path) === EVENT_LOG ? parseEvents(bytes) : parseWorkPackage(bytes, path)),
  combine,
  details: async ({ path, read }) => (await frontMatter()).bodyOf(await read(path)),
  needs,
  order: "none",
  stableIds: true,
};

async function parseEvents(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const last = new Map<string, LaneEvent>();
  await (await jsonLines()).readJsonLines(bytes, problems, (values) => {
    const [id, lane] = [textOf(values.wp_id), textOf(values.to_lane)];
    if (!id || !lane || "event_type" in values) return;
    const event = { lane, at: textOf(values.at) ?? "", id: textOf(values.event_id) ?? "" };
    const known = last.get(id);
    if (!known || !isBefore(event, known)) last.set(id, event);
  });
  return { lanes: [...last].map(([id, { lane }]) => [id, lane]), problems };
}

/** The times have microseconds, which `Date` drops. */
function isBefore(a: LaneEvent, b: LaneEvent): boolean {
  const difference = Date.parse(a.at) - Date.parse(b.at);
  if (difference) return difference < 0;
  return a.at === b.at ? a.id < b.id : a.at < b.at;
}

async function parseWorkPackage(bytes: Buffer, path: string): Promise<Doc> {
  const { readDocument, firstHeadingOf } = await frontMatter();
  const { fields, body, problems } = await readDocument(bytes);
  const id = fields.text("work_package_id");
  if (!id) {
    const message = "this file has no front matter with a `work_package_id`, and was not read";
    return { problems: [...problems, { code: "bad-record", line: 1, message }] };
  }
  const workPackage = {
    id,
    path,
    line: fields.field("work_package_id")?.line ?? 1,
    title: fields.text("title") ?? firstHeadingOf(body) ?? id,
    lane: fields.text("lane") ?? folderOf(path).split("/")[3],
    section: fields.text("phase"),
    dependencies: fields.texts("dependencies"),
  };
  return { workPackage, problems };
}

function combine(docs: ReadonlyMap<string, Doc>, unit: Unit): Combined {
  const name = missionOf((unit.files[0]?.path ?? unit.documents[0]) as string);
  const dir = `kitty-specs/${name}`;
  const lanes = new Map(docs.get(`${dir}/${EVENT_LOG}`)?.lanes);
  const packages = [...docs.values()].flatMap(({ workPackage }) => workPackage ?? []);
  const records = sortedBy(packages, ({ id }) => numericOrder(id)).map((record): TaskRecord => {
    const lane = laneOf(lanes.get(record.id) ?? record.lane ?? "planned");
    return { ...record, lane, progress: LANES.get(lane) ?? "in_progress" };
  });
  const diagnostics = diagnosticsOf(docs);
  const path = records[0]?.path;
  const document = (file: string): string | undefined => unit.documents.find((other) => other === `${dir}/${file}`);
  return {
    lists: path ? [{ path, feature: name, list: listOfRecords(records, { path, diagnostics }) }] : [],
    features: [{ name, dir, spec: document("spec.md"), plan: document("plan.md") }],
    diagnostics,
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
