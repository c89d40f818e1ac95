import type { Checkbox, Heading, Outline } from "../lists/markdown/outline.js";
import type { Progress } from "../lists/state-words.js";
import { getOrCreate } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import { plural, shorten } from "../support/text.js";
import type { Combined, DetailsRequest, TaskFormat, Unit } from "./format.js";
import { liesInArchive } from "./shared/archive.js";
import { outlines, savedText } from "./shared/parsers.js";
import { diagnosticsOf } from "./shared/problems.js";
import { textUnder } from "./shared/sections.js";
import { listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { textOf } from "./shared/values.js";

/** A plan, or the ledger of one. */
interface Doc {
  /** For a ledger, its first lines. */
  title?: string;
  /** In a ledger, tasks have only an ID and a progress. */
  records: TaskRecord[];
  hasTick?: boolean;
  /** Why some open steps of a plan belong to no task. */
  gap?: string;
  /** The plan that a ledger names in its first line. */
  planPath?: string;
  problems: Problem[];
}

const PLANS = "docs/superpowers/plans";
const SPECS = "docs/superpowers/specs";
const LEDGERS = ".superpowers/sdd";
/** Earlier versions keep one ledger, for the current plan. */
const SHARED_LEDGER = `${LEDGERS}/progress.md`;

const TASK_ID = String.raw`Task ([A-Z]?\d+(?:\.\d+)*[A-Za-z]?)`;
/** "Task 3: Add the table", "**Task B2** Add the table" */
const TASK_HEADING = new RegExp(String.raw`^[^A-Za-z\d]{0,8}${TASK_ID}(?![\w-])[*_]*(?: ?[:：.—–-])?[*_]* ?(.*)`);
/** "Task A: Title", "Phase 2", "任务 3" */
const OTHER_TASK_HEADING =
  /^[^\p{L}\d]{0,8}(?:(?:Task|Phase|Tarea|Tarefa|Aufgabe) |任[务務] ?|タスク ?)(?:\d|[A-Z]+\b)/u;
/** "- Task 3: complete" */
const LEDGER_LINE = new RegExp(`^[-* ]*${TASK_ID}[*]*:[* ]*(\\S.*)`, "i");
/** "# SDD ledger — plan: docs/superpowers/plans/dates.md" */
const LEDGER_START = /^# SDD ledger\b.{0,9}plan: `?([^`\n]+\.md)/i;

const TICK = /[xX✓✔✅]/;

const LEDGER_WORDS: [RegExp, Progress][] = [
  [/^completed?\b/i, "done"],
  [/^blocked\b/i, "blocked"],
  [/^(?:in[ _-]progress|fix round|started|dispatched|implement|review)/i, "in_progress"],
  [/^(?:pending|not started|reopened)\b/i, "open"],
];
/** Such a line is about a finding of the task's review. */
const LEDGER_NOTE = /^(?:minor|parked|ruling)\b/i;

export const superpowers: TaskFormat<Doc> = {
  name: "superpowers",
  files: [`${PLANS}/**/*.md`],
  companions: [SHARED_LEDGER, `${LEDGERS}/*/progress.md`, `${SPECS}/*-design.md`],
  isDocument: (path) => folderOf(path) === SPECS,
  ownFiles: {
    tool: "Superpowers",
    folders: ["docs/superpowers", ".superpowers"],
    withoutTasks: [".superpowers/brainstorm/**", `${LEDGERS}/**/task-*-{brief,report}.md`],
    showsOpenWork,
  },
  markers: [PLANS],
  parse: (bytes, path) => (isPlan(path) ? parsePlan(bytes) : parseLedger(bytes)),
  combine,
  details,
  needs: ({ stage }) => (stage === "planned" ? "a tick or a ledger, to show how far it is" : undefined),
  order: "sequence",
  stableIds: true,
};

function isPlan(path: string): boolean {
  return path.startsWith(`${PLANS}/`);
}

function showsOpenWork(text: string): boolean {
  const hasTask = text.split("\n").some((line) => /^#{2,4} /.test(line) && TASK_HEADING.test(line.replace("[ ]", "")));
  return LEDGER_START.test(text) || (hasTask && /^[ \t]*[-*+] \[ \]/m.test(text));
}

async function outlineOf(bytes: Buffer, problems: Problem[]): Promise<Outline> {
  const { readText, sidesOf } = await savedText();
  return (await outlines()).readOutline(sidesOf(await readText(bytes, problems), problems)[0]);
}

async function parsePlan(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const { headings, checkboxes } = await outlineOf(bytes, problems);
  const { splitMark } = await import("../lists/entry.js");
  const marks = new Map<Heading, string[]>();
  for (const { heading, mark } of checkboxes) {
    for (let above = heading; above; above = above.parent) getOrCreate(marks, above, () => []).push(mark);
  }
  const records = headings.flatMap((heading): TaskRecord[] => {
    const { mark, text } = splitMark(heading.text);
    const [, id, title] = TASK_HEADING.exec(text) ?? [];
    if (!id || heading.level < 2 || heading.level > 4) return [];
    const steps = marks.get(heading) ?? [];
    const progress = /x/i.test(mark) ? "done" : progressOfSteps(steps.map((step) => TICK.test(step)));
    const odd = steps.find((step) => !TICK.test(step) && !/^[ ~/-]?$/.test(step));
    const heldBy = odd && `a step has the mark [${odd}], which is not understood`;
    const section = heading.parent?.level === 1 ? undefined : heading.parent?.text;
    return [{ id, line: heading.line, title: textOf(title) ?? `Task ${id}`, progress, section, heldBy }];
  });
  const title =
    headings[0]?.level === 1 ? textOf(headings[0].text.replace(/(?: [-—–:])? Implementation Plan$/i, "")) : undefined;
  const hasTick = records.some(({ progress }) => progress !== "open");
  return { title, records, hasTick, gap: findGap(checkboxes, records), problems };
}

function findGap(checkboxes: readonly Checkbox[], records: readonly TaskRecord[]): string | undefined {
  const lines = new Set(records.map(({ line }) => line));
  const isInTask = (heading?: Heading): boolean => !!heading && (lines.has(heading.line) || isInTask(heading.parent));
  const strays = checkboxes.filter(({ mark, heading }) => !TICK.test(mark) && !isInTask(heading));
  if (records.length === 0) return strays.length ? 'it has open steps, but no heading such as "Task 1"' : undefined;
  const stray = strays.find(({ heading }) => OTHER_TASK_HEADING.test(heading?.text ?? ""));
  return stray && `the open steps under the heading on line ${stray.heading?.line} belong to no task`;
}

function progressOfSteps(ticks: boolean[]): Progress {
  if (!ticks.includes(true)) return "open";
  return ticks.includes(false) ? "in_progress" : "done";
}

async function parseLedger(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const lines = (await (await savedText()).readText(bytes, problems)).split("\n");
  const records = new Map<string, TaskRecord>();
  for (const [index, text] of lines.entries()) {
    const [, id, words = ""] = LEDGER_LINE.exec(text) ?? [];
    if (!id || LEDGER_NOTE.test(words)) continue;
    const progress = LEDGER_WORDS.find(([pattern]) => pattern.test(words))?.[1];
    // Agents add remarks of all kinds, and the tool goes by the line that says "complete".
    if (!progress && records.get(id)?.progress === "done") continue;
    const heldBy = progress
      ? undefined
      : `the ledger says "${shorten(textOf(words) ?? "", 40)}", which is not understood`;
    records.set(id, { id, line: index + 1, title: "", progress: progress ?? "open", heldBy });
  }
  const planPath = textOf(LEDGER_START.exec(lines[0] ?? "")?.[1]);
  return { title: textOf(lines.slice(0, 5).join(" ")), planPath, records: [...records.values()], problems };
}

function combine(docs: ReadonlyMap<string, Doc>, { files, documents }: Unit): Combined {
  const combined: Required<Omit<Combined, "changesAt">> = { lists: [], features: [], diagnostics: [], unread: [] };
  const { diagnostics, unread } = combined;
  const specs = new Set(documents);
  const plans = new Map([...docs].filter(([path, plan]) => isPlan(path) && (plan.records.length || !isAside(path))));
  const ledgers = new Map<string, Doc>();
  for (const [path, ledger] of [...docs].filter(([other]) => !isPlan(other))) {
    const plan = planOfLedger(path, ledger, plans);
    if (plan && (path !== SHARED_LEDGER || !ledgers.has(plan))) ledgers.set(plan, ledger);
    // The shared one outlives its plan, while the tool deletes the others when it has finished.
    if (!plan && path !== SHARED_LEDGER) unread.push({ path, reason: `its plan is not in ${PLANS}` });
  }
  let unlisted = 0;
  for (const { path, configured } of files) {
    const [plan, ledger] = [plans.get(path), ledgers.get(path)];
    const archived = liesInArchive(path);
    const gap = archived ? undefined : docs.get(path)?.gap;
    if (gap) unread.push({ path, reason: gap });
    if (!plan) continue;
    const name = nameOfPlan(path);
    const spec = `${SPECS}/${name}-design.md`;
    combined.features.push({
      name,
      title: plan.title,
      dir: folderOf(path),
      plan: path,
      spec: specs.has(spec) ? spec : undefined,
      archived,
    });
    // The tool never ticks a plan, so one without a sign of life was most likely built long ago.
    if (!plan.hasTick && !ledger && !configured) {
      if (!archived && !gap) unlisted++;
      continue;
    }
    const logged = new Map(ledger?.records.map((record) => [record.id, record]));
    const records = plan.records.map((record) => {
      const entry = record.progress === "done" ? undefined : logged.get(record.id);
      return entry ? { ...record, progress: entry.progress, heldBy: entry.heldBy ?? record.heldBy } : record;
    });
    diagnostics.push(...diagnosticsOf([[path, plan]]));
    combined.lists.push({ path, feature: name, archived, list: listOfRecords(records, { path, diagnostics }) });
  }
  if (unlisted)
    unread.push({ path: PLANS, reason: `${plural(unlisted, "plan has", "plans have")} no tick and no ledger` });
  return combined;
}

/** Such a file is a plan only if it has tasks. */
function isAside(path: string): boolean {
  return folderOf(path) !== PLANS || nameOf(path).toLowerCase() === "readme.md";
}

/** Both "dates.md" and "dates/plan.md" are "dates". */
function nameOfPlan(path: string): string {
  return path.slice(PLANS.length + 1).replace(/(?:\/plan)?\.md$/i, "");
}

/** The plan that a ledger names, or that its folder is called after. The shared one may also start with a title. */
function planOfLedger(
  path: string,
  { title: start = "", planPath }: Doc,
  plans: ReadonlyMap<string, Doc>,
): string | undefined {
  const paths = [...plans.keys()];
  const named = planPath && paths.find((plan) => `/${planPath}`.toLowerCase().endsWith(`/${plan}`.toLowerCase()));
  if (named) return named;
  if (path !== SHARED_LEDGER) {
    const name = (planPath ? nameOf(planPath) : `${nameOf(folderOf(path))}.md`).toLowerCase();
    return paths.find((plan) => `${nameOf(nameOfPlan(plan))}.md`.toLowerCase() === name);
  }
  return (
    paths.findLast((plan) => start.includes(plan.slice(PLANS.length + 1))) ??
    [...plans].findLast(([, { title }]) => title && start.startsWith(`# ${title} `))?.[0]
  );
}

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  return textUnder(await outlineOf(await read(path), []), task.line);
}
