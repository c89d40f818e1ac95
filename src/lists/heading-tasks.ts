import { type Entry, splitMark } from "./entry.js";
import { type IdShapes, T_NUMBER, TASK_WORD } from "./id-shapes.js";
import type { Heading } from "./markdown/outline.js";
import { readTitlePrefix, TASK_WORD_NUMBERING } from "./title-prefix.js";

/** A box, a tick or bold: "[x] **T1**". */
const BEFORE_ID = String.raw`^(?:\[[^\]]{0,3}\]|[^A-Za-z\d]){0,12}`;
const STARTS_WITH_T_NUMBER = new RegExp(BEFORE_ID + T_NUMBER);
const STARTS_WITH_TASK_WORD = new RegExp(String.raw`${BEFORE_ID}${TASK_WORD}[- ]?#?\d`, "i");
// "T001-T005: Setup" names several tasks.
const STARTS_WITH_ANOTHER_ID = new RegExp(String.raw`^(?:[,&+~/] ?|and |to )?${T_NUMBER}(?![\w/])`);

/** The heading as a task, if it starts with an ID. */
export function readHeading(node: Heading, shapes: IdShapes): Entry | undefined {
  if (!STARTS_WITH_T_NUMBER.test(node.text) && !STARTS_WITH_TASK_WORD.test(node.text)) return undefined;
  const { mark, text } = splitMark(node.text);
  const prefix = readTitlePrefix(text, shapes, TASK_WORD_NUMBERING);
  return prefix.id === undefined ? undefined : { kind: "heading", node, mark, text, prefix, heading: node.parent };
}

/** The headings that are tasks: no box has their ID, and the boxes under them have none. */
export function headingEntries(headings: Heading[], boxes: readonly Entry[], shapes: IdShapes): Entry[] {
  const candidates = headings.map((heading) => readHeading(heading, shapes)).filter((entry) => entry !== undefined);
  if (candidates.length === 0) return [];
  const boxIds = new Set(boxes.map(({ prefix }) => prefix.id));
  const withBoxes = headingsAbove(boxes);
  const groups = headingsAbove(boxes.filter(({ prefix }) => prefix.id !== undefined));
  return candidates.filter(
    ({ node, prefix }) =>
      !groups.has(node) &&
      !boxIds.has(prefix.id) &&
      !(withBoxes.has(node) && STARTS_WITH_ANOTHER_ID.test(prefix.title)),
  );
}

function headingsAbove(entries: readonly Entry[]): Set<Entry["node"]> {
  const headings = new Set<Heading>();
  for (const { heading } of entries) for (let above = heading; above; above = above.parent) headings.add(above);
  return headings;
}

/** A heading with an ID that is no task, because the tasks under it have IDs. To depend on it is to depend on them. */
export interface Group {
  id: string;
  heading: Heading;
  members: number[];
}

export function findGroups(entries: readonly Entry[], shapes: IdShapes): Group[] {
  const groups = new Map<Heading, Group | undefined>();
  for (const entry of entries) if (entry.kind === "heading") groups.set(entry.node, undefined);
  for (const [position, { heading }] of entries.entries()) {
    for (let above = heading; above; above = above.parent) {
      if (!groups.has(above)) {
        const id = readHeading(above, shapes)?.prefix.id;
        groups.set(above, id ? { id, heading: above, members: [] } : undefined);
      }
      groups.get(above)?.members.push(position);
    }
  }
  return [...groups.values()].filter((group) => group !== undefined);
}
