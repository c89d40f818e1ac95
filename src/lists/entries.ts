import { append, count } from "../support/collections.js";
import type { Entry } from "./entry.js";
import { headingEntries } from "./heading-tasks.js";
import { type IdShapes, TASK_WORD } from "./id-shapes.js";
import { withoutComments } from "./markdown/inline-comments.js";
import type { Checkbox, Outline } from "./markdown/outline.js";
import { paragraphEntries } from "./paragraph-tasks.js";
import { rowEntries } from "./table-tasks.js";
import { OUTLINE_NUMBERING, readTitlePrefix, SET_OFF_TASK_WORD_NUMBERING, type TitlePrefix } from "./title-prefix.js";

const HAS_TASK_WORD = new RegExp(String.raw`${TASK_WORD} ?#?(?:[A-Z]\.)?\d`, "i");

/** The tasks of a file, in the order of their lines. Each kind adds only what the kinds before it do not have. */
export function entriesOf(outline: Outline, shapes: IdShapes): Entry[] {
  const entries = checkboxEntries(outline.checkboxes, shapes);
  const boxes = entries.length;
  append(entries, headingEntries(outline.headings, entries, shapes));
  append(entries, paragraphEntries(outline.prose, entries, shapes));
  append(entries, rowEntries(outline.prose, entries, shapes));
  return entries.length > boxes ? entries.sort((a, b) => a.node.line - b.node.line) : entries;
}

function checkboxEntries(checkboxes: Checkbox[], shapes: IdShapes): Entry[] {
  const entries: Entry[] = [];
  for (const node of checkboxes) {
    const text = withoutComments(node.text);
    if (!text) continue;
    const prefix = readTitlePrefix(text, shapes);
    entries.push({ kind: "box", node, mark: node.mark, text, prefix, heading: node.heading });
  }
  const withoutId = entries.filter(({ prefix }) => prefix.id === undefined);
  if (withoutId.length === 0) return entries;
  const numbered = withoutId.map(({ text }) => readTitlePrefix(text, shapes, OUTLINE_NUMBERING));
  // Where few tasks start with a number, it is an amount: "2.5 GB uploads must work".
  const numbersAreIds = count(numbered, ({ id }) => id) * 2 > entries.length;
  const numbers = new Set(numbered.map(({ id }) => id));
  for (const [index, entry] of withoutId.entries()) {
    if (numbersAreIds || isInSeries(numbered[index]?.id, numbers)) entry.prefix = numbered[index] as TitlePrefix;
    if (entry.prefix.id === undefined && HAS_TASK_WORD.test(entry.text))
      entry.prefix = readTitlePrefix(entry.text, shapes, SET_OFF_TASK_WORD_NUMBERING);
  }
  return entries;
}

/** "2.5" is an ID in any file that also has 2.1, 2.2 and 2.3. */
function isInSeries(id: string | undefined, numbers: ReadonlySet<string | undefined>): boolean {
  const stem = id?.slice(0, id.lastIndexOf(".") + 1);
  return Boolean(stem) && [1, 2, 3].every((last) => numbers.has(`${stem}${last}`));
}
