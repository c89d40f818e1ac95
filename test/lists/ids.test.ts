import { expect, test } from "vitest";
import { boxed, parse, tasksIn } from "../support/parse.js";

test.each([
  ["T1 Plain", { id: "T1", title: "Plain", priority: "P2", status: "open" }],
  ["**T007** Bold", { id: "T007", title: "Bold" }],
  ["**T007: All bold** <!-- 7 -->", { id: "T007", title: "All bold" }],
  ["[T7] [P3] [Story 4] Tagged", { id: "T7", title: "Tagged", priority: "P3", labels: ["Story 4"] }],
  ["[P][US2] T8 After tags", { id: "T8", parallel: true, priority: "P1", priority_source: "parallel" }],
  ["T043a — Lettered", { id: "T043a", title: "Lettered" }],
  ["T-40: Hyphen", { id: "T-40", title: "Hyphen" }],
  ["T3.1.4 Dotted", { id: "T3.1.4" }],
  ["T031-MIN Suffix", { id: "T031-MIN" }],
  ["S9-T002 Prefixed", { id: "S9-T002" }],
  ["TASK-5：全角", { id: "TASK-5", title: "全角" }],
  ["CHK012 Question?", { id: "CHK012" }],
  ["T4* Starred", { id: "T4", optional: true, title: "Starred" }],
  ["T4 --force must ask", { title: "--force must ask" }],
  ["T4 **Bold** start", { title: "**Bold** start" }],
  ["T4 Keep `<!-- this -->` <!-- not this -->", { title: "Keep `<!-- this -->`" }],
  ["2.1 (P) Kiro", { id: "2.1", parallel: true, priority: "P2", title: "Kiro" }],
  ["Mend the form (T200)", { id: "T200" }],
  ["Mend the form after T200", { id: null }],
  ["TXXX Later", { id: null }],
  ["T01X Later", { id: null }],
  ["SHA-256 it", { id: null }],
  ["[Guide](a.md) is old", { title: "[Guide](a.md) is old", labels: undefined }],
  ["**Task 1**: Make it", { id: "1", title: "Make it" }],
  ["**Task 2.1 — Make it**", { id: "2.1", title: "Make it" }],
  ["Tarea 3: Hazlo", { id: "3", title: "Hazlo" }],
  ["Task 3 must be retried", { id: null }],
  ["3.V Review gate", { id: "3.V" }],
])("%j", (text, expected) => expect(boxed(text)).toMatchObject(expected));

test("a number is an ID only where most tasks have one", () => {
  expect(parse("- [ ] 2.5 GB limit\n- [ ] a\n- [ ] b").tasks[0].id).toBeNull();
});

test("settings add an ID shape, and take the priority from [P]", () => {
  expect(parse("- [ ] OPS-7 [P] a", { idPattern: "OPS-\\d+", parallelIsP1: false }).tasks).toMatchObject([
    { id: "OPS-7", parallel: true, priority: "P2" },
  ]);
});

test("numbers in a series are IDs among any number of steps", () => {
  const text = ["1.1", "1.2", "1.3"].map((id) => `- [ ] ${id} a\n  - [ ] b\n  - [ ] c\n  - [ ] 2.5 GB\n`).join("");
  expect(tasksIn(text).flatMap(({ id }) => id ?? [])).toEqual(["1.1", "1.2", "1.3"]);
});

test.each([
  ["at the margin", "- [ ] 1. a\n- [ ] 1.1 b\n- [ ] 1.1.1 c\n- [ ] 1.2 d\n- [ ] 2. e", [undefined, 0, 1, 0, undefined]],
  ["under a sibling", "- [ ] 1. a\n- [ ] 1.1 b\n  - [ ] 1.2 c\n    - [ ] d", [undefined, 0, 0, 2]],
  ["inside a group", "- [ ] 1. a\n  - [ ] b\n    - [ ] 1.1 c", [undefined, 0, 1]],
  ["in another section", "## A\n- [ ] 1. a\n## B\n- [ ] 1.1 b", [undefined, undefined]],
  ["with no task above", "- [ ] 1.1 a\n- [ ] 1.2 b", [undefined, undefined]],
  ["of a T-number", "- [ ] T23 a\n- [ ] T23.5 b", [undefined, undefined]],
])("a dotted number %s", (_, text, parents) => {
  expect(parse(text).tasks.map(({ parent }) => parent)).toEqual(parents);
});
