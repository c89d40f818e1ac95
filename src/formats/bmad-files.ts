import type { Outline } from "../lists/markdown/outline.js";
import { readOutline } from "../lists/markdown/read-outline.js";
import { type Progress, progressOfValue } from "../lists/state-words.js";
import type { Problem } from "../support/diagnostic.js";
import type { Located } from "./format.js";
import { report } from "./shared/problems.js";
import { joinSides, readText, sidesOf } from "./shared/saved-text.js";
import { textUnder } from "./shared/sections.js";
import { isValues, laneOf, textOf } from "./shared/values.js";
import { valueOfField, YamlFields } from "./shared/yaml-fields.js";

export interface Status {
  line: number;
  written: string;
  lane: string;
  /** Undefined for an unknown status. */
  progress?: Progress;
}

/** "Story 1.2: Reset a password" or "Epic 1: Accounts". */
export interface NumberedHeading {
  kind: "story" | "epic";
  id: string;
  title: string;
  line: number;
}

export interface BmadDoc {
  /** Of a status file: what stands under `development_status`. */
  entries?: (Status & { key: string })[];
  /** Of a Markdown file: its first heading, and the story that this names. */
  title?: string;
  story?: NumberedHeading;
  status?: Status;
  headings?: NumberedHeading[];
  problems: Problem[];
}

/** "Story 1.2: Reset a password", "**Epic 1** - Accounts" */
const NUMBERED = /^[^\p{L}\d]{0,8}(story|epic) ([\w.-]*\d[a-z]?)\**(?: ?[:：]| [-—–])\** ?(.+)/iu;
const STATUS = /^[*_]*Status[*_]*(?::[*_]*(.*))?$/i;

export async function parseBmadFile(bytes: Buffer, path: string): Promise<BmadDoc> {
  const problems: Problem[] = [];
  const sides = sidesOf(await readText(bytes, problems), problems);
  if (!path.endsWith(".md")) {
    const entries = sides.map((text, side) => readStatusEntries(text, side === 0 ? problems : []));
    return { entries: joinSides(entries, ({ key }) => key), problems };
  }
  const outline = readOutline(sides[0]);
  const headings = outline.headings.flatMap(({ text, line }): NumberedHeading[] => {
    const [, kind, id, title] = NUMBERED.exec(textOf(text) ?? "") ?? [];
    return id && title ? [{ kind: kind?.toLowerCase() as "story" | "epic", id, title, line }] : [];
  });
  const first = outline.headings.find(({ level }) => level === 1);
  const story = headings.find(({ kind, line }) => kind === "story" && line === first?.line);
  return { title: story?.title ?? textOf(first?.text), story, status: story && statusIn(outline), headings, problems };
}

function readStatusEntries(text: string, problems: Problem[]): NonNullable<BmadDoc["entries"]> {
  const faults: Problem[] = [];
  const top = new YamlFields(text.split("\n"), 1, faults);
  const block = top.field("development_status");
  if (!block) {
    report(problems, "no-tasks", 1, "this file has no `development_status`");
    return [];
  }
  for (const { code, line, message } of faults) if (line > block.line) report(problems, code, line, message);
  const inline = block.rest.startsWith("{") && valueOfField(block);
  // A line that lost its indentation takes those after it to the top level.
  const strays = top.all.filter(({ key, line }) => line > block.line && /^(?:\d+[-.]\d|epic-)/.test(key));
  const written = [...new YamlFields(block.below, block.line + 1, problems).all, ...strays];
  const fields = isValues(inline)
    ? Object.entries(inline).map(([key, value]) => ({ key, value, line: block.line }))
    : written.map((field) => ({ ...field, value: valueOfField(field) }));
  return fields.flatMap(({ key, value, line }) => {
    const name = textOf(key);
    return name ? [{ key: name, ...statusOf(textOf(isValues(value) ? value.status : value) ?? "", line) }] : [];
  });
}

/** `## Status` with the word below it, `## Status: Done`, or a line `Status: Done`. */
function statusIn({ headings, prose }: Outline): Status | undefined {
  const label = [...headings, ...prose].filter(({ text }) => STATUS.test(text)).sort((a, b) => a.line - b.line)[0];
  if (!label) return undefined;
  const inline = textOf(STATUS.exec(label.text)?.[1]);
  const below = prose.find(({ line }) => line > label.line);
  if (inline || !below) return statusOf(inline ?? "", label.line);
  return statusOf(textOf(STATUS.exec(below.text)?.[1] ?? below.text) ?? "", below.line);
}

function statusOf(written: string, line: number): Status {
  const lane = laneOf(written.replace(/^[^\p{L}]+|[*`]/gu, ""));
  return { line, written, lane, progress: progressOfLane(lane) ?? progressOfValue(written) };
}

function progressOfLane(lane: string): Progress | undefined {
  if (/^(?:done|complete)/.test(lane)) return "done";
  if (/^(?:in-?progress|contexted|ready-for-done)|review/.test(lane)) return "in_progress";
  return /^(?:ready|draft|approved|backlog|optional)/.test(lane) ? "open" : undefined;
}

/** The settings of version 6, of its previews, and of version 4. */
const FOLDER_KEYS = ["implementation_artifacts", "sprint_artifacts", "devStoryLocation"];

export async function locateStories(text: string, path: string): Promise<Located> {
  const setting = path.endsWith(".toml") ? await tomlSettings(text) : yamlSettings(text);
  const output = setting("output_folder") ?? "_bmad-output";
  const folders = FOLDER_KEYS.flatMap((key) => setting(key) ?? []).map((folder) =>
    folder.replace(/\{output[_-]folder\}/, () => output).replace(/^(?:\{project-root\}[\\/]?)+/, "./"),
  );
  return { folders };
}

function yamlSettings(text: string): (key: string) => string | undefined {
  const fields = new YamlFields(text.split("\n"), 1, []);
  return (key) => fields.text(key);
}

async function tomlSettings(text: string): Promise<(key: string) => string | undefined> {
  const tables = [(await import("smol-toml")).parse(text) as Record<string, unknown>];
  for (const table of tables) for (const value of Object.values(table)) if (isValues(value)) tables.push(value);
  return (key) => textOf(tables.find((table) => key in table)?.[key]);
}

/** What a story asks for. The rest of its file is notes for and from the developer. */
export async function describeStory(bytes: Buffer, line: number | undefined): Promise<string> {
  const outline = readOutline(await readText(bytes, []));
  if (line !== undefined) return textUnder(outline, line);
  const wanted = outline.headings.filter(
    ({ level, text }) => level === 2 && /^\W*(?:(?:user )?story|acceptance|tasks)/i.test(text),
  );
  const sections = wanted.map((heading) => `## ${heading.text}\n${textUnder(outline, heading.line)}`);
  return sections.join("\n\n") || textUnder(outline, outline.headings[0]?.line);
}
