import type { Outline } from "../lists/markdown/outline.js";
import { readOutline } from "../lists/markdown/read-outline.js";
import type { Problem } from "../support/diagnostic.js";
import { nameOf } from "../support/paths.js";
import { listSome, plural } from "../support/text.js";
import type { Status } from "./bmad-status.js";
import { readStatus, showsOpenWork } from "./bmad-status.js";
import { readDocument } from "./shared/front-matter.js";
import { report } from "./shared/problems.js";
import { joinSides, readText, sidesOf } from "./shared/saved-text.js";
import { textUnder } from "./shared/sections.js";
import { isValues, textOf } from "./shared/values.js";
import type { Field } from "./shared/yaml-fields.js";
import { valueOfField, YamlFields } from "./shared/yaml-fields.js";

/** "Story 1.2: Reset a password" or "Epic 1: Accounts". */
export interface NumberedHeading {
  kind: "story" | "epic";
  id: string;
  title: string;
  line: number;
}

/** An entry of `stories.yaml`. */
export interface ListedStory {
  id: string;
  title: string;
  line: number;
  description?: string;
  /** A person reviews its spec before it is built. */
  pausesBefore: boolean;
  /** A person lets the work go on after it. */
  pausesAfter: boolean;
}

export interface BmadDoc {
  /** Of a status file: what stands under `development_status`. */
  entries?: (Status & { key: string })[];
  listed?: ListedStory[];
  /** Of a Markdown file: its title, and the story that its first heading names. */
  title?: string;
  story?: NumberedHeading;
  /** From its front matter, or from the text of a story. */
  status?: Status;
  headings?: NumberedHeading[];
  /** The IDs in all its headings that start with "Story 1.2". */
  planned?: string[];
  showsOpenWork?: boolean;
  /** Reasons why some of its work is not read. */
  passedOver?: string[];
  problems: Problem[];
}

/** "Story 1.2: Reset a password", "**Epic 1** - Accounts" */
const NUMBERED = /^[^\p{L}\d]{0,8}(story|epic) ([\w.-]*\d[a-z]?)\**(?: ?[:：]| [-—–])\** ?(.+)/iu;
const PLANNED = /^[^\p{L}\d]{0,8}story (\d+(?:\.\d+)+[a-z]?)\b/iu;
const STATUS = /^[*_]*Status[*_]*(?::[*_]*(.*))?$/i;

/** A point of `deferred-work.md` that is not struck out or marked as settled. */
const DEFERRED_POINT = /^[-*] (?!~~|\[[xX]\]|.*(?:RESOLVED|DONE|FIXED|✅))/gm;
/** "status: open" in a list of records, or "2-1-search: backlog". */
const OPEN_VALUE = /:\s*["']?(?:open|backlog|to-?do|pending|drafted|ready-for-dev|in-progress|review|blocked)\b/;

export async function parseBmadFile(bytes: Buffer, path: string): Promise<BmadDoc> {
  const problems: Problem[] = [];
  const sides = sidesOf(await readText(bytes, problems), problems);
  if (/\.md$/i.test(path)) return { ...(await readMarkdown(bytes, sides[0], path)), problems };
  const problemsOf = (side: number): Problem[] => (side === 0 ? problems : []);
  if (/^stories\./i.test(nameOf(path))) {
    const lists = sides.map((text, side) => readStoryList(text, problemsOf(side)));
    return { listed: joinSides(lists, ({ id }) => id), problems };
  }
  const entries = sides.map((text, side) => readStatusEntries(text, problemsOf(side)));
  return { entries: joinSides(entries, ({ key }) => key), passedOver: otherKeysWithWork(sides[0]), problems };
}

async function readMarkdown(bytes: Buffer, text: string, path: string): Promise<Omit<BmadDoc, "problems">> {
  if (/^deferred-work\.md$/i.test(nameOf(path))) {
    const points = text.match(DEFERRED_POINT)?.length;
    if (points) return { passedOver: [`it lists ${plural(points, "piece")} of deferred work, with no status`] };
  }
  const outline = readOutline(text);
  const headings = outline.headings.flatMap(({ text, line }): NumberedHeading[] => {
    const [, kind, id, title] = NUMBERED.exec(textOf(text) ?? "") ?? [];
    return id && title ? [{ kind: kind?.toLowerCase() as "story" | "epic", id, title, line }] : [];
  });
  const first = outline.headings.find(({ level }) => level === 1);
  const story = headings.find(({ kind, line }) => kind === "story" && line === first?.line);
  const fields = /^\s*---/.test(text) ? (await readDocument(bytes)).fields : undefined;
  const field = fields?.field("status");
  const stated = field && readStatus(fields?.text("status") ?? "", field.line);
  return {
    title: story?.title ?? (stated && fields?.text("title")) ?? textOf(first?.text),
    story,
    status: (story && statusIn(outline)) ?? stated,
    headings,
    planned: outline.headings.flatMap(({ text }) => PLANNED.exec(text)?.[1] ?? []),
    showsOpenWork: showsOpenWork(text),
  };
}

function readStoryList(text: string, problems: Problem[]): ListedStory[] {
  const lines = text.split("\n");
  const margin = lines.find((line) => /^ *-(?: |$)/.test(line))?.indexOf("-") ?? 0;
  const starts = lines.flatMap((line, index) => (/^ *-(?: |$)/.exec(line)?.[0].indexOf("-") === margin ? index : []));
  if (starts.length === 0 && !/^\s*(?:\[\]\s*)?$/.test(text))
    report(problems, "no-tasks", 1, "this file is not a list of stories");
  return starts.flatMap((start, position) => {
    const own = lines.slice(start, starts[position + 1]).map((line, index) => (index ? line : line.replace("-", " ")));
    const [rest = "", ...below] = own;
    const inline = rest.trim().startsWith("{") && valueOfField({ key: "", line: start + 1, rest: rest.trim(), below });
    const fields = new YamlFields(own, start + 1, []);
    const text = (key: string): string | undefined => (isValues(inline) ? textOf(inline[key]) : fields.text(key));
    const isSet = (key: string): boolean => !/^(?:false|no)$/i.test(text(key) ?? "false");
    const id = text("id");
    if (!id) {
      report(problems, "bad-record", start + 1, "this story has no `id`, and was not read");
      return [];
    }
    return {
      id,
      title: text("title") ?? `Story ${id}`,
      line: start + 1,
      description: text("description"),
      pausesBefore: isSet("spec_checkpoint"),
      pausesAfter: isSet("done_checkpoint"),
    };
  });
}

/** Such as the `action_items` of retrospectives, or stories that are nested below their epic. */
function otherKeysWithWork(text: string): string[] {
  const hasOpenWork = ({ rest, below }: Field): boolean =>
    [rest, ...below].some((line) => OPEN_VALUE.test(line.split("#")[0] as string));
  const top = new YamlFields(text.split("\n"), 1, []);
  const block = top.field("development_status");
  const nested = new YamlFields(block?.below ?? [], 1, []).all.filter(
    ({ key, rest, below }) =>
      !rest && below.some((line) => /^\s*(?:- |stories:|\d+[-.]\d)/.test(line)) && /^epic/i.test(key),
  );
  const keys = [...top.all.filter((field) => field !== block), ...nested].filter(hasOpenWork).map(({ key }) => key);
  return keys.length
    ? [
        `there is open work under ${listSome(
          keys.map((key) => `\`${textOf(key)}\``),
          3,
        )}`,
      ]
    : [];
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
    return name ? [{ key: name, ...readStatus(textOf(isValues(value) ? value.status : value) ?? "", line) }] : [];
  });
}

/** `## Status` with the word below it, `## Status: Done`, or a line `Status: Done`. */
function statusIn({ headings, prose }: Outline): Status | undefined {
  const label = [...headings, ...prose].filter(({ text }) => STATUS.test(text)).sort((a, b) => a.line - b.line)[0];
  if (!label) return undefined;
  const inline = textOf(STATUS.exec(label.text)?.[1]);
  const below = prose.find(({ line }) => line > label.line);
  if (inline || !below) return readStatus(inline ?? "", label.line);
  return readStatus(textOf(STATUS.exec(below.text)?.[1] ?? below.text) ?? "", below.line);
}

/** What a story asks for. The rest of its file is notes for and from the developer. */
export async function describeStory(bytes: Buffer, line: number | undefined): Promise<string> {
  const outline = readOutline(await readText(bytes, []));
  if (line !== undefined) return textUnder(outline, line);
  const wanted = outline.headings.filter(
    ({ level, text }) => level === 2 && /^\W*(?:(?:user )?story|intent|overview|acceptance|tasks)/i.test(text),
  );
  const sections = wanted.map((heading) => `## ${heading.text}\n${textUnder(outline, heading.line)}`);
  return sections.join("\n\n") || textUnder(outline, outline.headings[0]?.line);
}
