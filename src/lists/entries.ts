import { append, count } from "../support/collections.js";
import { listKindOf } from "./criteria-words.js";
import type { Entry } from "./entry.js";
import { splitMark } from "./entry.js";
import { headingEntries } from "./heading-tasks.js";
import type { IdShapes } from "./id-shapes.js";
import { OUTLINE_NUMBER, TASK_WORD } from "./id-shapes.js";
import { withoutComments } from "./markdown/inline-comments.js";
import type { Checkbox, Heading, Outline } from "./markdown/outline.js";
import { paragraphEntries } from "./paragraph-tasks.js";
import { rowEntries } from "./table-tasks.js";
import type { WrittenTask } from "./task-list.js";
import type { TitlePrefix } from "./title-prefix.js";
import { OUTLINE_NUMBERING, readTitlePrefix, TASK_LABEL } from "./title-prefix.js";

const HAS_TASK_WORD = new RegExp(String.raw`${TASK_WORD} ?#?(?:[A-Z]\.)?\d`, "i");

/** The tasks of a file, in the order of their lines. Each kind adds only what the kinds before it do not have. */
export function findEntries(outline: Outline, shapes: IdShapes): Entry[] {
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
      entry.prefix = readTitlePrefix(entry.text, shapes, TASK_LABEL);
  }
  return entries;
}

/** "2.5" is an ID in any file that also has 2.1, 2.2 and 2.3. */
function isInSeries(id: string | undefined, numbers: ReadonlySet<string | undefined>): boolean {
  const stem = id?.slice(0, id.lastIndexOf(".") + 1);
  return Boolean(stem) && [1, 2, 3].every((last) => numbers.has(`${stem}${last}`));
}

/** "DB-004", "1.2", "3." */
const NUMBER_OR_KEY = new RegExp(String.raw`([A-Z]{1,8}-\d{1,6}|(?=\w+[.)])${OUTLINE_NUMBER})[.)]?(?![\w-])`, "y");

/**
 * The headings such as "1.2 Add the table" or "DB-004 Add the table" that have only criteria under them.
 * In a file with no other IDs they are its work, which would else go unseen.
 */
export function describedHeadings(tasks: readonly WrittenTask[], entries: readonly Entry[], shapes: IdShapes): Entry[] {
  if (!tasks.some(({ criterion }) => criterion) || entries.some(({ prefix }) => prefix.id !== undefined)) return [];
  const withWork = new Set<Heading>();
  const described = new Set<Heading>();
  for (const [position, { heading }] of entries.entries()) {
    if (tasks[position]?.criterion) {
      let above = heading;
      while (above && listKindOf(above.text) === "criteria") above = above.parent;
      if (above && above.level > 1) described.add(above);
    } else for (let above = heading; above; above = above.parent) withWork.add(above);
  }
  return [...described].flatMap((node): Entry[] => {
    const { mark, text } = splitMark(node.text);
    const prefix = readTitlePrefix(text, shapes, NUMBER_OR_KEY);
    const isTask = prefix.id !== undefined && !withWork.has(node) && !hasCriteriaAbove(node);
    return isTask ? [{ kind: "heading", node, mark, text, prefix, heading: node.parent }] : [];
  });
}

/** "1.2 Login" under "Acceptance criteria" only sorts the criteria. */
function hasCriteriaAbove({ parent }: Heading): boolean {
  return parent !== undefined && (listKindOf(parent.text) === "criteria" || hasCriteriaAbove(parent));
}
