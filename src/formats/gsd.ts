import type { Progress } from "../lists/state-words.js";
import { once } from "../support/async.js";
import { append, groupBy } from "../support/collections.js";
import { folderOf, nameOf, pathBelow } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Combined, FeatureProgress, TaskFormat, Unit } from "./format.js";
import type { GsdDoc, RoadmapPhase } from "./gsd-files.js";
import { diagnosticsOf } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { numericOrder, sortedBy, titleOfSlug } from "./shared/values.js";

type Docs = ReadonlyMap<string, GsdDoc>;

interface Phase {
  /** The name of its feature. */
  name: string;
  number: string;
  listed?: RoadmapPhase;
  /** Its folder, and the files in there. */
  dir?: string;
  paths: string[];
  archived?: true;
}

const PHASE_FILES = ["*PLAN.md", "*SUMMARY.md", "*VERIFICATION.md", "*CONTEXT.md"];
const LAYOUT = [
  "ROADMAP.md",
  "todos/{pending,completed,done}/*.md",
  ...["phases", "milestones/*-phases"].flatMap((folder) => PHASE_FILES.map((name) => `${folder}/*/${name}`)),
];
/** "07.1-input-proxy", perhaps after the project's code: "SHOP-07.1-input-proxy". */
const PHASE_FOLDER = /^(?:[A-Z][A-Z\d_]*-)?(\d+[A-Z]?(?:\.\d+)*)(?:-(.*))?$/i;
const PLAN_FILE = /(?:^|[/-])PLAN\.md$/;

const parser = once(() => import("./gsd-files.js"));
const rootOf = (path: string): string => /^\.planning(?:\/workstreams\/[^/]+)?/.exec(path)?.[0] as string;
const withoutZeros = (id: string): string => id.toUpperCase().replace(/(?<!\d)0+(?=\d)/g, "");

export const gsd: TaskFormat<GsdDoc> = {
  name: "gsd",
  files: [".planning", ".planning/workstreams/*"].flatMap((root) => LAYOUT.map((glob) => `${root}/${glob}`)),
  unitOf: rootOf,
  isDocument: (path) => path.endsWith("CONTEXT.md"),
  ownFiles: { tool: "GSD", folders: [".planning"], withoutTasks: [] },
  markers: [".planning/ROADMAP.md", ".planning/phases", ".planning/workstreams"],
  parse: async (bytes, path) => (await parser()).parseGsdFile(bytes, path),
  combine,
  details: async (request) => (await parser()).gsdDetails(request),
  needs,
  order: "steps",
  stableIds: true,
  liveAsWhole: true,
};

function combine(docs: Docs, { files, documents }: Unit): Combined {
  if (!files[0]) return { lists: [] };
  const root = rootOf(files[0].path);
  const prefix = root === ".planning" ? "" : `${nameOf(root)}/`;
  const roadmapPath = `${root}/ROADMAP.md`;
  const roadmap = docs.get(roadmapPath);
  const titles = new Map(roadmap?.planTitles?.map(([id, title]) => [withoutZeros(id), title]));
  const contexts = new Map(documents.map((path) => [folderOf(path), path]));
  const records: TaskRecord[] = [];
  const features: NonNullable<Combined["features"]> = [];
  for (const [step, phase] of phasesOf(docs, root, roadmap?.phases ?? []).entries()) {
    const { number, listed, dir = root, archived } = phase;
    const name = prefix + phase.name;
    const plans = plansOf(phase, docs, titles);
    const title = listed?.title ?? titleOfSlug(PHASE_FOLDER.exec(nameOf(dir))?.[2] ?? `phase ${number}`);
    const path = listed ? roadmapPath : plans[0]?.path;
    if (!path) continue;
    const own = {
      id: number,
      key: phase.name,
      title,
      path,
      line: listed?.line ?? 1,
      step,
      ...standingOf(phase, plans, docs),
    };
    append(
      records,
      [own, ...plans].map((record) => ({ ...record, feature: name, archived, section: `Phase ${number}: ${title}` })),
    );
    features.push({ name, title, dir, archived, spec: contexts.get(dir) });
  }
  const diagnostics = diagnosticsOf(docs);
  const path = roadmap ? roadmapPath : files[0].path;
  const lists: Combined["lists"] = records.length
    ? [{ path, list: listOfRecords(records, { path, diagnostics }) }]
    : [];
  const todos = todosOf(docs, root);
  if (todos.length) {
    lists.push({ path, feature: `${prefix}todos`, list: listOfRecords(todos, { path, diagnostics }) });
    features.push({ name: `${prefix}todos`, title: "Todos", dir: `${root}/todos` });
  }
  return { lists, features, diagnostics };
}

/** In the order of work. Folders that the roadmap does not list come last, so that they hold nothing up. */
function phasesOf(docs: Docs, root: string, listed: readonly RoadmapPhase[]): Phase[] {
  const phases = new Map<string, Phase>();
  for (const phase of listed)
    phases.set(`phase-${phase.number}`, {
      name: `phase-${phase.number}`,
      number: phase.number,
      listed: phase,
      paths: [],
    });
  const inPhases = [...docs.keys()].filter((path) => /^(?:phases|milestones)\//.test(pathBelow(root, path) ?? ""));
  // `phases/` comes first, and then the milestones from the latest back.
  for (const [dir, paths] of sortedBy(groupBy(inPhases, folderOf), ([dir]) => numericOrder(dir)).reverse()) {
    const written = PHASE_FOLDER.exec(nameOf(dir))?.[1];
    if (!written) continue;
    const number = withoutZeros(written);
    const milestone = /^(.*)-phases$/.exec(nameOf(folderOf(dir)))?.[1];
    const known = phases.get(`phase-${number}`);
    // A new milestone may count from 1 again.
    const isReused = milestone && known && (known.dir !== undefined || known.listed?.progress !== "done");
    const name = isReused ? `${milestone}/phase-${number}` : `phase-${number}`;
    const phase = phases.get(name) ?? { name, number, paths: [] };
    phases.set(name, { ...phase, dir, paths: [...paths, ...phase.paths], archived: milestone ? true : undefined });
  }
  return sortedBy(phases.values(), ({ listed, number, name }) => `${listed ? 0 : 1}${numericOrder(number)} ${name}`);
}

function plansOf({ name, number, paths }: Phase, docs: Docs, titles: ReadonlyMap<string, string>): TaskRecord[] {
  const plans = sortedBy(
    paths.filter((path) => PLAN_FILE.test(path)),
    numericOrder,
  );
  const statesOrder = plans.some((path) => docs.get(path)?.wave !== undefined || docs.get(path)?.dependsOn);
  const milestone = folderOf(name);
  /** "02-01", "02-01-PLAN.md", "02-01-search" and, inside phase 2, "01" are one plan. */
  const keyOf = (id: string): string => {
    const [, phase = number, plan] = /^(?:(\d+[A-Z]?(?:\.\d+)*)-)?(\d+[A-Z]?)(?:-|$)/i.exec(id) ?? [];
    return `${milestone && `${milestone}/`}${withoutZeros(`${phase}-${plan ?? id}`)}`;
  };
  return plans.map((path, position) => {
    const { title, status, wave, dependsOn = [] } = docs.get(path) as GsdDoc;
    const stem = nameOf(path).replace(/-?PLAN\.md$/, "");
    // "PLAN.md" has no ID, and that of "02-PLAN.md" could be the phase's own.
    const id = /^[\d.]*$/.test(stem) ? nameOf(path).slice(0, -".md".length) : stem;
    const numbers = /^[\d.]+-\d+(?=-)/.exec(stem)?.[0];
    const summary =
      docs.get(path.replace(/PLAN\.md$/, "SUMMARY.md")) ?? docs.get(`${folderOf(path)}/${numbers}-SUMMARY.md`);
    return {
      id,
      key: /^[\d.]+-\D/.test(stem) || !stem ? `${name}/${id}` : keyOf(stem),
      path,
      line: 1,
      title: (milestone ? undefined : titles.get(withoutZeros(numbers ?? stem))) ?? title ?? `Plan ${id}`,
      progress: progressOfPlan(status, summary),
      step: statesOrder ? (wave ?? 1) : position,
      parent: name,
      // Some name a whole phase, which the order of phases covers.
      dependencies: dependsOn.flatMap((other) =>
        other.includes("#") ? other : /^\d+$|^[\d.]+[A-Z]?-\d/.test(other) ? keyOf(other) : [],
      ),
    };
  });
}

function progressOfPlan(status: string | undefined, summary: GsdDoc | undefined): Progress {
  if (status === "superseded" || summary?.status === "superseded") return "cancelled";
  if (!summary) return "open";
  return summary.status === "blocked" ? "blocked" : "done";
}

function standingOf(
  { number, listed, paths }: Phase,
  plans: TaskRecord[],
  docs: Docs,
): Pick<TaskRecord, "progress" | "lane"> {
  const verdicts = paths.filter((path) => path.endsWith("VERIFICATION.md")).map((path) => docs.get(path)?.status);
  const hasGaps = verdicts.includes("gaps_found");
  const isBuilt =
    plans.some(({ progress }) => progress === "done") && plans.every(({ progress }) => isClosed(progress));
  if (listed?.progress === "done" || verdicts.includes("passed") || (isBuilt && !hasGaps)) return { progress: "done" };
  if (/^999(?:\.|$)/.test(number)) return { progress: "deferred", lane: "parked" };
  return { progress: listed?.progress ?? "open", lane: hasGaps ? "gaps_found" : undefined };
}

function todosOf(docs: Docs, root: string): TaskRecord[] {
  return [...docs].flatMap(([path, { title }]): TaskRecord[] => {
    if (folderOf(folderOf(path)) !== `${root}/todos`) return [];
    const id = nameOf(path).slice(0, -".md".length) || nameOf(path);
    const progress = nameOf(folderOf(path)) === "pending" ? "open" : "done";
    return [{ id, path, line: 1, title: title ?? titleOfSlug(id.replace(/^\d{4}-\d\d-\d\d-(?=.)/, "")), progress }];
  });
}

function needs({ folder, tasks, ready }: FeatureProgress): string | undefined {
  const phase = tasks.find(({ parent }) => parent === undefined);
  if (!phase || nameOf(folder.name) === "todos") return undefined;
  if (phase.lane === "parked") return "a place in the roadmap: /gsd-review-backlog";
  if (ready.length === 0)
    return phase.status === "open" && tasks.every(({ state }) => !state) ? "the phases before it" : undefined;
  const plans = ready.filter((task) => task !== phase).map(({ id }) => id as string);
  if (plans.length) return `work on ${listSome(plans, 3)}: /gsd-execute-phase ${phase.id}`;
  return phase.lane === "gaps_found"
    ? `plans for its gaps: /gsd-plan-phase ${phase.id} --gaps`
    : `plans: /gsd-plan-phase ${phase.id}`;
}
