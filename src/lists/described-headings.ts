import { listKindOf } from "./criteria-words.js";
import { type Entry, splitMark } from "./entry.js";
import { type IdShapes, OUTLINE_NUMBER } from "./id-shapes.js";
import type { Heading } from "./markdown/outline.js";
import type { WrittenTask } from "./task-list.js";
import { readTitlePrefix } from "./title-prefix.js";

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
