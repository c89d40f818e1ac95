import { readOutline } from "../../lists/markdown/read-outline.js";
import type { Problem } from "../../support/diagnostic.js";
import type { DetailsRequest } from "../format.js";
import { bodyOf, firstHeadingOf, readDocument } from "../shared/front-matter.js";
import { readText } from "../shared/saved-text.js";
import { textUnder } from "../shared/sections.js";
import { textOf } from "../shared/values.js";
import { kindOf } from "./layout.js";
import { type Shape, shapeOf } from "./own-files.js";
import { parseRoadmap, type Roadmap } from "./parse-roadmap.js";

/** Any one of GSD's files. Each kind fills the fields that it has. */
export interface GsdDoc {
  roadmap?: Roadmap;
  /** The current one, in `STATE.md`. */
  milestone?: string;
  shape?: Shape;
  title?: string;
  status?: string;
  wave?: number;
  /** Undefined where a plan does not have the field. */
  dependsOn?: string[];
  closesGaps?: boolean;
  problems: Problem[];
}

export type Docs = ReadonlyMap<string, GsdDoc>;

export async function parseFile(bytes: Buffer, path: string): Promise<GsdDoc> {
  const kind = kindOf(path);
  if (kind === "roadmap") {
    const problems: Problem[] = [];
    const outline = readOutline(await readText(bytes, problems));
    const conflicts = outline.problems.filter(({ code }) => code === "merge-conflict");
    return { roadmap: parseRoadmap(outline), problems: [...problems, ...conflicts] };
  }
  const { fields, body, problems: all } = await readDocument(bytes);
  if (kind === "state") return { milestone: fields.text("milestone"), problems: [] };
  // Agents write these freely, with all sorts of lines in the parts that are not read.
  const problems = all.filter(({ code }) => code !== "bad-record");
  const status = fields.text("status")?.toLowerCase();
  if (kind === "summary" || kind === "verification") return { status, problems };
  const wave = fields.text("wave") ?? "";
  return {
    shape: shapeOf(await readText(bytes, []), path),
    title: fields.text("title") ?? textOf(tagged(body, "objective")?.split("\n", 1)[0]) ?? firstHeadingOf(body),
    status,
    wave: /^\d{1,6}$/.test(wave) ? Number(wave) : undefined,
    dependsOn: fields.field("depends_on") && fields.texts("depends_on"),
    closesGaps: fields.text("gap_closure") === "true",
    problems,
  };
}

function tagged(body: string, tag: string): string | undefined {
  const start = body.indexOf(`<${tag}>`);
  const end = body.indexOf(`</${tag}>`, start);
  return start < 0 ? undefined : body.slice(start + tag.length + 2, end < 0 ? undefined : end).trim();
}

export async function readDetails({ task, path, read }: DetailsRequest): Promise<string> {
  if (kindOf(path) === "roadmap") {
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
