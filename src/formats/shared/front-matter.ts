import { readOutline } from "../../lists/markdown/read-outline.js";
import type { Problem } from "../../support/diagnostic.js";
import { report } from "./problems.js";
import { readText, sidesOf } from "./saved-text.js";
import { textOf } from "./values.js";
import { YamlFields } from "./yaml-fields.js";

/** A Markdown file that is one task. Of a merge conflict it has our side. */
export interface TaskDocument {
  /** Empty where it has no front matter. */
  fields: YamlFields;
  /** What follows the front matter. */
  body: string;
  problems: Problem[];
}

const OPENING = /^\s*---[ \t]*\n/;

export async function readDocument(bytes: Buffer): Promise<TaskDocument> {
  const problems: Problem[] = [];
  const [text] = sidesOf(await readText(bytes, problems), problems);
  const opening = OPENING.exec(text)?.[0];
  if (!opening) return { fields: new YamlFields([], 1, problems), body: text, problems };
  const firstLine = opening.split("\n").length;
  const rest = text.slice(opening.length);
  const closing = /^(?:---|\.\.\.)[ \t]*$/m.exec(rest);
  if (!closing) report(problems, "bad-record", firstLine - 1, "this front matter is never closed");
  const end = closing?.index ?? (rest.includes("\n\n") ? rest.indexOf("\n\n") : rest.length);
  const fields = new YamlFields(rest.slice(0, end).split("\n"), firstLine, problems);
  return { fields, body: rest.slice(end + (closing?.[0].length ?? 0)), problems };
}

export function firstHeadingOf(body: string): string | undefined {
  return textOf(readOutline(body).headings.find(({ level }) => level === 1)?.text);
}

/** For `ctx show`: the text after the front matter, without the comments that tools mark their sections with. */
export async function bodyOf(bytes: Buffer): Promise<string> {
  return (await readDocument(bytes)).body
    .split("\n")
    .filter((line) => !/^<!--.*-->$/.test(line.trim()))
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
