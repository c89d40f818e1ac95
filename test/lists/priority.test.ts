import { expect, test } from "vitest";
import { boxed, parse, tasksIn } from "../support/parse.js";

test.each([
  ["T1 [P1, US1] Both", { priority: "P1", labels: ["US1"] }],
  ["T1 [P0] Fire", { priority: "P1", priority_source: "line" }],
  ["T1 Trim it (P3)", { priority: "P3" }],
  ["T1 Someday (Priority: P7)", { priority: "P3" }],
  ["T1 P99 over P2P, see docs/P1/a and `P1`", { priority: "P2", priority_source: undefined }],
  ["T1 Compare P1 with P3", { priority_source: undefined }],
  ["T1 a\n  - **Priority**: P0 (blocker)", { priority: "P1", priority_source: "line" }],
  ["T1 a\n  - 優先度: 🟢 低", { priority: "P3" }],
  ["T1 a\n  - Size: S | Priority: High", { priority: "P1", estimateMinutes: 60 }],
  ["T1 P3 a\n  - Priority: P1", { priority: "P3" }],
  ["T1 a\n  - priority: low, medium or high", { priority_source: undefined }],
])("%j", (text, expected) => expect(boxed(text)).toMatchObject(expected));

test("a priority comes from the headings above, not from a sibling", () => {
  const { tasks, sections } = parse("Plan\n===\n## A (Priority: P1)\n### B\n- [ ] a\n## C\n- [ ] b");
  expect(tasks.map(({ priority }) => priority)).toEqual(["P1", "P2"]);
  expect(sections.map(({ scope }) => scope)).toEqual([
    { section: "A (Priority: P1)", subsection: "B" },
    { section: "Plan", subsection: "C" },
  ]);
});

test.each([
  ["a heading task", "### T1 a\nPriority: High\n- [ ] b"],
  ["a group", "### Task 1: a\nPriority: High\n- [ ] 1.1 b"],
])("the boxes under %s take its Priority line", (_, text) => {
  expect(tasksIn(text).at(-1)).toMatchObject({ priority: "P1", priority_source: "heading" });
});
