import { withoutComments } from "../markdown/inline-comments.js";
import type { Checkbox, Heading, Outline } from "../markdown/outline.js";
import { count } from "../support/collections.js";
import { type IdShapes, T_NUMBER } from "./id-shapes.js";
import { OUTLINE_NUMBERING, readTitlePrefix, TASK_WORD_NUMBERING, type TitlePrefix } from "./title-prefix.js";

/** A checkbox or a heading that is a task. */
export interface Entry {
  node: Checkbox | Heading;
  mark: string;
  text: string;
  prefix: TitlePrefix;
  /** The heading above it. */
  heading?: Heading;
}

const HEADING_START = new RegExp(
  String.raw`^(?:\[[^\]]{0,3}\]|[^A-Za-z\d]){0,12}(?:${T_NUMBER}|[Tt](?:ask|ASK)[- ]#?\d)`,
);
const HEADING_BOX = /(?<![A-Za-z`])\[([ xX~/-])\](?![(`])|(?<!`)(✅)/g;

/** The tasks of a file, in the order of their lines. */
export function entriesOf(outline: Outline, shapes: IdShapes): Entry[] {
  const boxes = checkboxEntries(outline.checkboxes, shapes);
  const headings = headingEntries(outline.headings, boxes, shapes);
  return headings.length ? [...boxes, ...headings].sort((a, b) => a.node.line - b.node.line) : boxes;
}

/** A heading with an ID that is no task because it has checkboxes. To depend on it is to depend on them. */
export interface Group {
  id: string;
  members: number[];
}

export function groupsOf(entries: Entry[], shapes: IdShapes): Group[] {
  const groups = new Map<Heading, Group | undefined>(
    entries.flatMap(({ node }) => ("level" in node ? [[node, undefined]] : [])),
  );
  for (const [position, { heading }] of entries.entries()) {
    for (let above = heading; above; above = above.parent) {
      if (!groups.has(above)) {
        const id = HEADING_START.test(above.text) ? readHeading(above, shapes).prefix.id : undefined;
        groups.set(above, id ? { id, members: [] } : undefined);
      }
      groups.get(above)?.members.push(position);
    }
  }
  return [...groups.values()].filter((group) => group !== undefined);
}

function checkboxEntries(checkboxes: Checkbox[], shapes: IdShapes): Entry[] {
  const entries: Entry[] = [];
  for (const node of checkboxes) {
    const text = withoutComments(node.text);
    if (text)
      entries.push({ node, mark: node.mark, text, prefix: readTitlePrefix(text, shapes), heading: node.heading });
  }
  const withoutId = entries.filter(({ prefix }) => prefix.id === undefined);
  const numbered = withoutId.map(({ text }) => readTitlePrefix(text, shapes, OUTLINE_NUMBERING));
  // Where few tasks start with a number, it is an amount: "2.5 GB uploads must work".
  if (count(numbered, ({ id }) => id) * 2 > entries.length) {
    for (const [index, entry] of withoutId.entries()) entry.prefix = numbered[index] as TitlePrefix;
  }
  return entries;
}

function headingEntries(headings: Heading[], boxes: Entry[], shapes: IdShapes): Entry[] {
  const candidates = headings.filter(({ text }) => HEADING_START.test(text));
  if (candidates.length === 0) return [];
  const boxIds = new Set(boxes.map(({ prefix }) => prefix.id));
  const withBoxes = new Set<Heading>();
  for (const box of boxes) for (let above = box.heading; above; above = above.parent) withBoxes.add(above);
  return candidates
    .filter((heading) => !withBoxes.has(heading))
    .map((heading) => readHeading(heading, shapes))
    .filter(({ prefix }) => prefix.id !== undefined && !boxIds.has(prefix.id));
}

function readHeading(node: Heading, shapes: IdShapes): Entry {
  const written = withoutComments(node.text);
  const marks = [...written.matchAll(HEADING_BOX)].map((match) => match[1] ?? match[2] ?? "");
  const text = written
    .replace(HEADING_BOX, "")
    .replace(/^[^\p{L}\p{N}*_~`[]+/u, "")
    .replace(/ {2,}/g, " ")
    .trim();
  const mark = marks.find((mark) => /[xX✅]/.test(mark)) ?? marks[0] ?? "";
  return { node, mark, text, prefix: readTitlePrefix(text, shapes, TASK_WORD_NUMBERING), heading: node.parent };
}
