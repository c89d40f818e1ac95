import { binarySearch } from "./binary-search.js";
import { type Entry, splitMark } from "./entry.js";
import { type IdShapes, T_NUMBER } from "./id-shapes.js";
import { KnownTasks } from "./known-tasks.js";
import { LETTER, LETTER_OR_DIGIT } from "./letters.js";
import type { ProseLine } from "./markdown/outline.js";
import { readTitlePrefix, TASK_LABEL } from "./title-prefix.js";

/** "[x] ", "✅ " */
const BOX_OR_SIGN = String.raw`\[[ xX]\] |[^${LETTER_OR_DIGIT}*_|]{1,3} `;
/** "T", "Task #", "TASK-", "API-AUTH-" */
const BEFORE_NUMBER = `[${LETTER}]{1,8}[-_ ]?#?|[A-Z]+-[A-Z]+-`;
/** The start of "**T001** Title" or "✅ **[Task 3]** Title". */
const BOLD_NUMBER = new RegExp(String.raw`^(?:${BOX_OR_SIGN})?(?:\*\*|__)\[?(?:${BEFORE_NUMBER})\d`);
/** Arrows, ticks and emoji all come after this character. */
const BEFORE_SYMBOLS = "\u2000";
// "**T003 → T002**", "**T004, T005**: same file" and "**T006** depends on T005" speak about tasks.
const REMARK = new RegExp(
  String.raw`^(?:[,;&+/→←⇒>~=]|->|${T_NUMBER}\b|(?:and|or|to|through|depends?|blocks|requires|must|can|should|is|was|were|has)\b)`,
);

/** Whether a line starts as a task without a box does: "**TASK-001** Title". */
export function startsWithBoldNumber({ text }: ProseLine): boolean {
  const first = text.charAt(0);
  return ("*_[".includes(first) || first > BEFORE_SYMBOLS) && BOLD_NUMBER.test(text);
}

/** The lines that start with a bold ID and repeat none of the `others`. */
export function paragraphEntries(prose: readonly ProseLine[], others: readonly Entry[], shapes: IdShapes): Entry[] {
  // Beside tasks with IDs, a list without boxes is a note: what was removed, or what another feature has.
  const listsAreNotes = others.some(({ prefix }) => prefix.id !== undefined);
  const candidates = prose
    .filter((line) => !line.under && !(listsAreNotes && line.startsItem) && startsWithBoldNumber(line))
    .flatMap((line) => readParagraph(line, shapes) ?? []);
  if (candidates.length === 0) return [];
  const known = new KnownTasks(others);
  const boxesWithIds = others.filter(({ kind, prefix }) => kind === "box" && prefix.id !== undefined);
  return candidates.filter((entry, index) => {
    if (known.repeatedBy(entry)) return false;
    const nextBox = boxesWithIds[binarySearch(boxesWithIds, ({ node }) => node.line < entry.node.line)];
    const endLine = candidates[index + 1]?.node.line ?? Infinity;
    if (nextBox && nextBox.node.line < endLine && namesGroup(entry, nextBox, shapes)) return false;
    // Numbers may start again in each section, but an ID that comes again is a remark on its task.
    if (shapes.whole.test(entry.prefix.id as string)) known.add(entry);
    return true;
  });
}

/** "**Task 1: Setup**" above "- [ ] 1.1 Install", or "**T1**" above "- [ ] T1.1", only names a group. */
function namesGroup({ heading, prefix: { id = "" } }: Entry, box: Entry, shapes: IdShapes): boolean {
  return box.heading === heading && (!shapes.whole.test(id) || (box.prefix.id as string).startsWith(id));
}

function readParagraph(node: ProseLine, shapes: IdShapes): Entry | undefined {
  const { mark, text } = splitMark(node.text);
  const prefix = readTitlePrefix(text, shapes, TASK_LABEL);
  // "**T1** **Title**"
  prefix.title = prefix.title.replace(/^\*\*([^*]+)\*\*$/, "$1");
  if (prefix.id === undefined || !prefix.title || REMARK.test(prefix.title)) return undefined;
  return { kind: "paragraph", node, mark, text, prefix, heading: node.heading };
}
