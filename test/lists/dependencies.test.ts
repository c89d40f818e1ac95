import { expect, test } from "vitest";
import { boxed, parse, tasksIn } from "../support/parse.js";

const ofLast = (text, ids = ["T001", "T002", "T003"]) => {
  const { tasks } = parse(`${ids.map((id) => `- [ ] ${id} a\n`).join("")}- [ ] ${text}`);
  return [
    ...(tasks.at(-1).dependsOn ?? []).map((position) => tasks[position].id),
    ...(tasks.at(-1).references ?? []),
  ].join(" ");
};
test.each([
  ["T009 b (depends on T001, T003)", "T001 T003"],
  ["T009 b, after T1 and T2", "T001 T002"],
  ["T009 b requires T001–T003", "T001 T002 T003"],
  ["T009 b (blocked by T001-002)", "T001 T002"],
  ["T009 b 依賴 T002、T003", "T002 T003"],
  ["T009 b\n  - **Depends on:** T001 (schema) + T003", "T001 T003"],
  ["T009 b\n\n## Order\nT002 depends on T001, T009 depends on T002", "T002"],
  ["T009 b\n\n## Order\n- T003, T009 depend on T001, T002 respectively", "T002"],
  ["T009 Extend T003 (after T001)", "T001"],
  ["T009 b (depends on acme/api#001-a/T4, T077)", "acme/api#001-a/T4 T077"],
  ["T009 b\n  - Depends on:\n    - T001\n    - T003 (schema)\n  - Like T002", "T001 T003"],
  ["T009 b (depends on T001; T002 T003)", "T001 T002 T003"],
  ["T009 b\n\n## Order\nT009 depends on T001; T002 parallel with T009; T003 depends on T009", "T001"],
  ["T009 b\n\n## Order\nT009 depends on T001, T002 can run with T009, T003 depends on T002", "T001"],
  ["T009 b\n\n## Order\nT003, T009 can run after T001; **T002** comes last", "T001"],
  ["T009 b\n\n## Order\nT009, T001 — T002 and T003 run after T001", ""],
  ["T009 b (deps: T001 ✅, T002)", "T001 T002"],
  ["T009 b (T002に依存)", "T002"],
  ["T009 b (depende de T001 y T002)", "T001 T002"],
  ["T009 b, depois de T001 e T002", "T001 T002"],
  ["T009 b (dépend de T001 et T002)", "T001 T002"],
  ["T009 b (hängt von T001 und T002 ab)", "T001 T002"],
  ["T009 b (зависит от T001 и T002)", "T001 T002"],
  ["T009 b (T001完了後)", "T001"],
  ["T009 b (T001, T002에 의존)", "T001 T002"],
  ["T009 b\n  - 선행 작업: T003", "T003"],
  ["T009 b\n\n## 順序\nT009はT001に依存", "T001"],
  ["T009 b\n  - Dependencies:\n    - **Task:** T002", "T002"],
  ["T009 b\n  - Size: 5 min `requires: T002`", "T002"],
  ["T009 b\n  - Must run after T002", "T002"],
  ["T009 b (no depende de T001)", ""],
  ["T009 b (unabhängig von T001)", ""],
  ["T009 b (не зависит от T001)", ""],
  ["T009 b\n  - Check: the page loads after T002 lands", ""],
  ["T009 b\n  - Frees all that depends on T002", ""],
  ["T009 b does not strictly depend on T001", ""],
  ["T009 b, like T001 → T002", ""],
])("%j", (text, expected) => expect(ofLast(text)).toBe(expected));
test.each([
  ["3. b (depends on 1.1, 2)", "1.1 2"],
  ["3. Give up after 2 tries, requires 1.1 GB\n  - _Requirements: 1.1_", ""],
])("%j", (text, expected) => expect(ofLast(text, ["1.1", "2."])).toBe(expected));
test("a heading with boxes stands for them", () => {
  expect(parse("## T1 Group\n- [ ] T1.1 a\n- [ ] T1.2 b\n## T2 Task\n**Depends on**: T1").tasks[2]).toMatchObject({
    dependsOn: [0, 1],
    references: undefined,
  });
});

test("a later task in the middle of a title is a remark", () => {
  expect(boxed("T1 Write the test that passes after T2\n- [ ] T2 b").dependsOn).toBeUndefined();
});

test.each([
  ["a line under a heading task", "## Task 1: a\n- [ ] b\n## Task 2: c\n**Dependencies**: Task 1"],
  ["a section of a heading task", "## T1 a\n## T2 b\n### Dependencies\n\n- T1"],
  ["a line under a group", "- [ ] T1 a\n## T2 Group\nDepends on: T1\n- [ ] T2.1 b"],
  ["a number with a hyphen", "## タスク1-1: a\n## タスク1-2: b\n依存: タスク1-1"],
])("%s", (_, text) => expect(tasksIn(text).at(-1).dependsOn).toEqual([0]));
