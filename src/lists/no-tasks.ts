import { count, sum } from "../support/collections.js";
import { plural } from "../support/text.js";
import type { Outline } from "./markdown/outline.js";
import { tablesIn } from "./markdown/tables.js";

/** Says what a file has in place of tasks, so that its author knows what to change. */
export function noTasksMessage({ lines, checkboxes, prose, headings }: Outline, nearMisses: number): string {
  const visible = new Set([...checkboxes, ...prose].map(({ line }) => line));
  const hidden = count(
    lines.entries(),
    ([index, line]) => !visible.has(index + 1) && /^\s*[-*+] \[[ xX]\] /.test(line),
  );
  const kinds: [amount: number, one: string, many: string, rest: string][] = [
    [nearMisses, "box", "boxes", "with no space after the dash"],
    [count(prose, ({ text }) => /^(?:\[[ xX]\] |[☐☑☒])/.test(text)), "box", "boxes", "not written as list items"],
    [checkboxes.length, "box", "boxes", "without text"],
    [hidden, "box", "boxes", "in code or comments"],
    [
      count(headings, ({ text }) => /^\W{0,4}\d/.test(text)),
      "numbered heading",
      "numbered headings",
      "without a task ID",
    ],
    [count(prose, ({ startsItem }) => startsItem), "list item", "list items", "without a box"],
    [sum(tablesIn(prose), ({ rows }) => rows.length), "table row", "table rows", "without a task ID and title"],
  ];
  const seen = kinds
    .filter(([amount]) => amount)
    .map(([amount, one, many, rest]) => `${plural(amount, one, many)} ${rest}`);
  const text = prose.length ? "text" : headings.length ? "headings" : "code or comments";
  return `no task found here, only ${seen.join(", ") || text}; a task looks like "- [ ] T001 Title"`;
}
