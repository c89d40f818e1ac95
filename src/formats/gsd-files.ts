import type { Heading, Outline } from "../lists/markdown/outline.js";
import { readOutline } from "../lists/markdown/read-outline.js";
import { cellsOf, tablesIn } from "../lists/markdown/tables.js";
import { type Progress, progressOfValue } from "../lists/state-words.js";
import { getOrCreate } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { nameOf } from "../support/paths.js";
import type { DetailsRequest } from "./format.js";
import { bodyOf, firstHeadingOf, readDocument } from "./shared/front-matter.js";
import { readText } from "./shared/saved-text.js";
import { textUnder } from "./shared/sections.js";
import { textOf } from "./shared/values.js";

export interface RoadmapPhase {
  /** Without leading zeros: "7.1". */
  number: string;
  title: string;
  line: number;
  progress?: Progress;
}

/** Any one of GSD's files. Each kind fills the fields that it has. */
export interface GsdDoc {
  phases?: RoadmapPhase[];
  /** The roadmap's words for each plan. */
  planTitles?: [id: string, title: string][];
  title?: string;
  status?: string;
  wave?: number;
  /** Undefined where a plan does not have the field. */
  dependsOn?: string[];
  problems: Problem[];
}

const NUMBER = String.raw`(\d+[A-Z]?(?:\.\d+)*)`;
const PHASE = new RegExp(String.raw`^[^\p{L}\d]{0,8}Phase ${NUMBER}(?: ?\([^()]*\))?\**(?: ?[:：]| [-—–] )(.*)`, "iu");
const PHASE_CELL = new RegExp(String.raw`^\**(?:Phase )?${NUMBER}(?:[.:]?\**(?: |$))`, "i");
const PLAN_LINE = /^[*`]*(\d[\w.]*-[\w.-]+?)(?:-PLAN(?:\.md)?)?[*`]*(?::| [-—–]+) (.+)/;
const STATUS_LINE = /^\**Status\**:\**(.*)/i;
/** The whole heading but for a remark, since "Future-proofing" may be today's milestone. */
const FUTURE_HEADING =
  /^\P{L}{0,8}future(?: (?:roadmap|phases?|work|milestones?|ideas|enhancements))?[*\s]*(?:$|[(:：]|[-—–] )/iu;

export async function parseGsdFile(bytes: Buffer, path: string): Promise<GsdDoc> {
  if (nameOf(path) === "ROADMAP.md") return parseRoadmap(bytes);
  const { fields, body, problems } = await readDocument(bytes);
  // Agents write these freely, with all sorts of lines in the parts that are not read.
  const kept = problems.filter(({ code }) => code !== "bad-record");
  const status = fields.text("status")?.toLowerCase();
  if (/(?:SUMMARY|VERIFICATION)\.md$/.test(path)) return { status, problems: kept };
  const wave = fields.text("wave") ?? "";
  return {
    title: fields.text("title") ?? textOf(tagged(body, "objective")?.split("\n", 1)[0]) ?? firstHeadingOf(body),
    status,
    wave: /^\d{1,6}$/.test(wave) ? Number(wave) : undefined,
    dependsOn: fields.field("depends_on") && fields.texts("depends_on"),
    problems: kept,
  };
}

async function parseRoadmap(bytes: Buffer): Promise<GsdDoc> {
  const problems: Problem[] = [];
  const outline = readOutline(await readText(bytes, problems));
  const phases = new Map<string, RoadmapPhase>();
  const add = (text: string, line: number, isBox: boolean, under?: Heading): RoadmapPhase | undefined => {
    const [, written, rest = ""] = PHASE.exec(textOf(text) ?? "") ?? [];
    if (!written) return undefined;
    const number = withoutZeros(written);
    const title = phaseTitle(rest, isBox) ?? `Phase ${number}`;
    return getOrCreate(phases, number, () => ({
      number,
      title,
      line,
      progress: isFuture(under) ? "deferred" : undefined,
    }));
  };
  const ofHeading = new Map<Heading | undefined, RoadmapPhase | undefined>();
  for (const heading of outline.headings) {
    const phase =
      heading.level >= 2 && heading.level <= 4 ? add(heading.text, heading.line, false, heading.parent) : undefined;
    ofHeading.set(heading, phase);
    if (/✅|[([]completed?[)\]]/i.test(heading.text)) advance(phase, "done");
  }
  for (const { text, line, mark, heading } of outline.checkboxes)
    advance(add(text, line, true, heading), /x/i.test(mark) ? "done" : undefined);
  for (const { text, heading } of outline.prose) {
    const status = STATUS_LINE.exec(text)?.[1];
    if (status) advance(ofHeading.get(heading), progressOfStatus(status));
  }
  for (const [number, progress] of progressRows(outline)) advance(phases.get(number), progress);
  const planTitles = [...outline.checkboxes, ...outline.prose.filter(({ startsItem }) => startsItem)].flatMap(
    ({ text }): [string, string][] => {
      const [, id, title] = PLAN_LINE.exec(textOf(text) ?? "") ?? [];
      return id && title ? [[id, title]] : [];
    },
  );
  const conflicts = outline.problems.filter(({ code }) => code === "merge-conflict");
  return { phases: [...phases.values()], planTitles, problems: [...problems, ...conflicts] };
}

/** The document's own title does not count. */
function isFuture(heading: Heading | undefined): boolean {
  return heading !== undefined && heading.level > 1 && (FUTURE_HEADING.test(heading.text) || isFuture(heading.parent));
}

function progressOfStatus(status: string): Progress | undefined {
  return /^\P{L}{0,8}future(?![\w-])/iu.test(status) ? "deferred" : progressOfValue(status);
}

function withoutZeros(number: string): string {
  return number.toUpperCase().replace(/(?<!\d)0+(?=\d)/g, "");
}

/** "Search" from "Search** - find things", "Search (2/2 plans) — completed 2026-01-05" and "Search (INSERTED)". */
function phaseTitle(rest: string, isBox: boolean): string | undefined {
  const text = rest.replace(/^[* ]+/, "");
  const name = text.includes("**") || !isBox ? text.split("**")[0] : text.split(/ (?:--?|[—–]) /)[0];
  return textOf(name?.replace(/ ?(?:\((?:\d+(?:\/\d+)? plans?|inserted|backlog|completed?)\)|✅).*/i, ""));
}

/** One sign that a phase is done is enough, since the others are often left as they were. */
function advance(phase: RoadmapPhase | undefined, progress: Progress | undefined): void {
  if (phase && progress && progress !== "open" && phase.progress !== "done") phase.progress = progress;
}

function progressRows({ prose }: Outline): [number: string, progress: Progress | undefined][] {
  return tablesIn(prose).flatMap(({ header, rows }) => {
    const column = header.findIndex((cell) => /status/i.test(cell));
    if (column < 0 || !/phase|^#$/i.test(header[0] ?? "")) return [];
    return rows.flatMap(({ text }): [string, Progress | undefined][] => {
      const cells = cellsOf(text);
      const number = PHASE_CELL.exec(cells[0] ?? "")?.[1];
      // The tool sometimes writes the word one column too far left.
      const isComplete = cells.some((cell) => /^completed?$/i.test(cell));
      return number ? [[withoutZeros(number), isComplete ? "done" : progressOfStatus(cells[column] ?? "")]] : [];
    });
  });
}

function tagged(body: string, tag: string): string | undefined {
  const start = body.indexOf(`<${tag}>`);
  const end = body.indexOf(`</${tag}>`, start);
  return start < 0 ? undefined : body.slice(start + tag.length + 2, end < 0 ? undefined : end).trim();
}

export async function gsdDetails({ task, path, read }: DetailsRequest): Promise<string> {
  if (nameOf(path) === "ROADMAP.md") {
    const outline = readOutline(await readText(await read(path), []));
    return textUnder(outline, task.line) || (outline.checkboxes.find(({ line }) => line === task.line)?.text ?? "");
  }
  const body = await bodyOf(await read(path));
  const objective = tagged(body, "objective");
  if (objective === undefined) return body;
  const steps = [...body.matchAll(/<name>([^<]*)<\/name>/g)].map(([, name]) => `- ${name?.trim()}`).join("\n");
  const criteria = tagged(body, "success_criteria");
  return [objective, steps && `Steps:\n${steps}`, criteria && `Success criteria:\n${criteria}`]
    .filter(Boolean)
    .join("\n\n");
}
