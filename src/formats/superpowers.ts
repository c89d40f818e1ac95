import type { Heading, Outline } from "../lists/markdown/outline.js";
import type { Progress } from "../lists/state-words.js";
import { count, getOrCreate } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import { plural } from "../support/text.js";
import type { Combined, DetailsRequest, TaskFormat, Unit } from "./format.js";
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
/** "- Task 3: complete" */
const LEDGER_LINE = new RegExp(`^[-* ]*${TASK_ID}[*]*:[* ]*(complete|in progress|fix round|blocked)`, "i");

const LEDGER_WORDS: Record<string, Progress> = { complete: "done", blocked: "blocked" };

export const superpowers: TaskFormat<Doc> = {
  name: "superpowers",
  files: [`${PLANS}/*.md`],
  companions: [SHARED_LEDGER, `${LEDGERS}/*/progress.md`, `${SPECS}/*-design.md`],
  isDocument: (path) => folderOf(path) === SPECS,
  ownFiles: { tool: "Superpowers", folders: ["docs/superpowers", ".superpowers"], withoutTasks: [] },
  markers: [PLANS],
  parse: (bytes, path) => (folderOf(path) === PLANS ? parsePlan(bytes) : parseLedger(bytes)),
  combine,
  details,
  needs: ({ stage }) => (stage === "planned" ? "a tick or a ledger, to show how far it is" : undefined),
  order: "sequence",
  stableIds: true,
};

async function outlineOf(bytes: Buffer, problems: Problem[]): Promise<Outline> {
  const { readText, sidesOf } = await savedText();
  return (await outlines()).readOutline(sidesOf(await readText(bytes, problems), problems)[0]);
}

async function parsePlan(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const { headings, checkboxes } = await outlineOf(bytes, problems);
  const { splitMark } = await import("../lists/entry.js");
  const ticks = new Map<Heading, boolean[]>();
  for (const { heading, mark } of checkboxes) {
    for (let above = heading; above; above = above.parent)
      getOrCreate(ticks, above, () => []).push(/[xX✓✔✅]/.test(mark));
  }
  const records = headings.flatMap((heading): TaskRecord[] => {
    const { mark, text } = splitMark(heading.text);
    const [, id, title] = TASK_HEADING.exec(text) ?? [];
    if (!id || heading.level < 2 || heading.level > 4) return [];
    const progress = /x/i.test(mark) ? "done" : progressOfSteps(ticks.get(heading) ?? []);
    const section = heading.parent?.level === 1 ? undefined : heading.parent?.text;
    return [{ id, line: heading.line, title: textOf(title) ?? `Task ${id}`, progress, section }];
  });
  const title =
    headings[0]?.level === 1 ? textOf(headings[0].text.replace(/(?: [-—–:])? Implementation Plan$/i, "")) : undefined;
  return { title, records, hasTick: records.some(({ progress }) => progress !== "open"), problems };
}

function progressOfSteps(ticks: boolean[]): Progress {
  if (!ticks.includes(true)) return "open";
  return ticks.includes(false) ? "in_progress" : "done";
}

async function parseLedger(bytes: Buffer): Promise<Doc> {
  const problems: Problem[] = [];
  const lines = (await (await savedText()).readText(bytes, problems)).split("\n");
  const records = lines.flatMap((text, index): TaskRecord[] => {
    const [, id, word = ""] = LEDGER_LINE.exec(text) ?? [];
    const progress = LEDGER_WORDS[word.toLowerCase()] ?? "in_progress";
    return id ? [{ id, line: index + 1, title: "", progress }] : [];
  });
  return { title: textOf(lines.slice(0, 5).join(" ")), records, problems };
}

function combine(docs: ReadonlyMap<string, Doc>, { files, documents }: Unit): Combined {
  const combined: Required<Omit<Combined, "changesAt">> = { lists: [], features: [], diagnostics: [], unread: [] };
  const specs = new Set(documents);
  const plans = files.filter(({ path }) => folderOf(path) === PLANS && nameOf(path).toLowerCase() !== "readme.md");
  const inHand = planOfSharedLedger(docs);
  for (const { path, configured } of plans) {
    const plan = docs.get(path);
    if (!plan) continue;
    const name = nameOf(path).slice(0, -".md".length);
    const spec = `${SPECS}/${name}-design.md`;
    combined.features.push({
      name,
      title: plan.title,
      dir: PLANS,
      plan: path,
      spec: specs.has(spec) ? spec : undefined,
    });
    const ledger =
      docs.get(`${LEDGERS}/${name}/progress.md`) ?? (path === inHand ? docs.get(SHARED_LEDGER) : undefined);
    // The tool never ticks a plan, so one without a sign of life was most likely built long ago.
    if (!plan.hasTick && !ledger && !configured) continue;
    const logged = new Map(ledger?.records.map(({ id, progress }) => [id, progress]));
    const records = plan.records.map((record) =>
      record.progress === "done" ? record : { ...record, progress: logged.get(record.id) ?? record.progress },
    );
    const { diagnostics } = combined;
    diagnostics.push(...diagnosticsOf([[path, plan]]));
    combined.lists.push({ path, feature: name, list: listOfRecords(records, { path, diagnostics }) });
  }
  const listed = new Set(combined.lists.map(({ path }) => path));
  const unlisted = count(plans, ({ path }) => !listed.has(path));
  if (unlisted) combined.unread.push({ path: PLANS, reason: unlistedHint(unlisted) });
  return combined;
}

/** The latest plan whose file name or title the ledger starts with. */
function planOfSharedLedger(docs: ReadonlyMap<string, Doc>): string | undefined {
  const start = docs.get(SHARED_LEDGER)?.title;
  if (!start) return undefined;
  const plans = [...docs].filter(([path]) => folderOf(path) === PLANS);
  const named =
    plans.findLast(([path]) => start.includes(nameOf(path))) ??
    plans.findLast(([, { title }]) => title && start.startsWith(`# ${title} `));
  return named?.[0];
}

function unlistedHint(amount: number): string {
  return `${plural(amount, "Superpowers plan has", "Superpowers plans have")} no tick and no ledger, so the tasks may be built already and are not listed. To list a plan, tick a step or name it in rules.include_open_tasks_from.`;
}

async function details({ task, path, read }: DetailsRequest): Promise<string> {
  return textUnder(await outlineOf(await read(path), []), task.line);
}
