import { expect, test } from "vitest";
import { tasksIn } from "../support/parse.js";

const criteriaIn = (text) => tasksIn(text).flatMap(({ criterion, title }) => (criterion ? title : []));

test.each([
  "Acceptance Criteria",
  "5. ✅ Definition of Done (MVP)",
  "Success criteria per phase",
  "Prerequisites",
  "Criterios de aceptación",
  "Critères d'acceptation",
  "Akzeptanzkriterien",
  "Критерии приёмки",
  "驗收標準",
  "受入基準",
  "완료 조건",
])("boxes under %s are criteria, as a heading or as a label", (name) => {
  expect(criteriaIn(`- [ ] a\n## ${name}\n### More\n- [ ] b\n  - [ ] c\n## Next\n- [ ] d`)).toEqual(["b", "c"]);
  expect(criteriaIn(`**${name}**:\n- [ ] a\n\n**Steps**:\n- [ ] b`)).toEqual(["a"]);
});

test.each([
  "## Phase 1: Prerequisites",
  "## Foundational (blocking prerequisites)",
  "## Acceptance tests",
  "## Write the acceptance criteria",
  "## Verification",
  "# Search criteria",
  "- [ ] T1 a\n## Implementation checklist",
  "- [ ] T1 a\n## Phase 2: Validation",
  "## Verification\n- [ ] T1 a",
  "## Task 1: Form validation",
  "## T1 a\nRun this to verify:\n```\nmake\n```",
])("a box under %j is work", (text) => expect(criteriaIn(`${text}\n- [ ] b`)).toEqual([]));

test("a box with an ID is work under any heading", () => {
  expect(criteriaIn("## Acceptance criteria\n- [ ] T1 a\n  - [ ] b")).toEqual([]);
});

test("a validation checklist beside tasks with IDs holds criteria", () => {
  expect(criteriaIn("- [ ] T1 a\n## Validation checklist\n- [ ] b")).toEqual(["b"]);
});

test("a label in a list holds only for what is nested in it", () => {
  expect(criteriaIn("- [ ] T1 a\n  - Done when:\n    - [ ] b\n  - [ ] c")).toEqual(["b"]);
});

test.each([
  ["a heading task", "## T1 a\n### Acceptance criteria\n- [ ] c", 0],
  ["the one task above the label", "- [ ] T1 a\n\nAcceptance:\n- [ ] b\n- [ ] T2 b\n\nAcceptance:\n- [ ] c", 2],
  ["none of several", "- [ ] T1 a\n- [ ] T2 b\n\nExit criteria:\n- [ ] c", undefined],
  ["the task that its section names", "- [ ] T1 a\n- [ ] T2 b\n## T1 Details\nAcceptance:\n- [ ] c", 0],
])("a criterion describes %s", (_, text, parent) => {
  expect(tasksIn(text).at(-1)).toMatchObject({ criterion: true, parent });
});

test("a numbered heading with only criteria is the task that they describe", () => {
  const text =
    "## 1. Store\n### 1.1 a\n- [ ] Done when: b\n### DB-2 c\n#### Acceptance criteria\n- [x] d\n## 2. Pages\n- [ ] e";
  expect(tasksIn(text)).toMatchObject([
    { id: "1.1", title: "a", status: "open" },
    { criterion: true, parent: 0 },
    { id: "DB-2", title: "c", status: "done" },
    { criterion: true, parent: 2 },
    { title: "e", parent: undefined },
  ]);
});

test("numbered headings that sort criteria are no tasks", () => {
  expect(tasksIn("## 4. Acceptance criteria\n### 4.1 Login\n- [ ] a")).toMatchObject([{ title: "a" }]);
});
