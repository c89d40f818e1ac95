import { type Entry, splitMark } from "./entry.js";
import { type IdShapes, T_NUMBER } from "./id-shapes.js";
import { KnownTasks } from "./known-tasks.js";
import { LETTER, LETTER_OR_DIGIT } from "./letters.js";
import type { ProseLine } from "./markdown/outline.js";
import { partition } from "./partition.js";
import { readTitlePrefix, SET_OFF_TASK_WORD_NUMBERING } from "./title-prefix.js";

const BOLD_NUMBER = new RegExp(
  String.raw`^(?:\[[ xX]\] |[^${LETTER_OR_DIGIT}*_|]{1,3} )?(?:\*\*|__)\[?(?:[${LETTER}]{1,8}[-_ ]?#?|[A-Z]+-[A-Z]+-)\d`,
);
// "**T003 → T002**", "**T004, T005**: same file" and "**T006** depends on T005" speak about tasks.
const REMARK = new RegExp(
  String.raw`^(?:[,;&+/→←⇒>~=]|->|${T_NUMBER}\b|(?:and|or|to|through|depends?|blocks|requires|must|can|should|is|was|were|has)\b)`,
);

/** Whether a line starts as a task without a box does: "**TASK-001** Title". */
export function startsWithBoldNumber({ text }: ProseLine): boolean {
  const first = text.charCodeAt(0);
  return (first === 0x2a || first === 0x5f || first === 0x5b || first > 0x2000) && BOLD_NUMBER.test(text);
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
    const box = boxesWithIds[partition(boxesWithIds, ({ node }) => node.line < entry.node.line)];
    const next = candidates[index + 1]?.node.line ?? Infinity;
    // "**Task 1: Setup**" above "- [ ] 1.1 Install" only names a group.
    if (box && box.heading === entry.heading && box.node.line < next && namesGroup(entry, box, shapes)) return false;
    // Numbers may start again in each section, but an ID that comes again is a remark on its task.
    if (shapes.whole.test(entry.prefix.id as string)) known.add(entry);
    return true;
  });
}

function namesGroup({ prefix: { id = "" } }: Entry, box: Entry, shapes: IdShapes): boolean {
  return !shapes.whole.test(id) || (box.prefix.id as string).startsWith(id);
}

function readParagraph(node: ProseLine, shapes: IdShapes): Entry | undefined {
  const { mark, text } = splitMark(node.text);
  const prefix = readTitlePrefix(text, shapes, SET_OFF_TASK_WORD_NUMBERING);
  prefix.title = prefix.title.replace(/^\*\*([^*]+)\*\*$/, "$1");
  if (prefix.id === undefined || !prefix.title || REMARK.test(prefix.title)) return undefined;
  return { kind: "paragraph", node, mark, text, prefix, heading: node.heading };
}
