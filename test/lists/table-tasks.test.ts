import { expect, test } from "vitest";
import { tasksIn } from "../support/parse.js";

const table = (...rows) =>
  [rows[0], rows[0].replace(/[^|]+/g, "---"), ...rows.slice(1)].map((row) => `| ${row} |\n`).join("");

test("a row with an ID is a task with the fields of its columns", () => {
  const text = table("ID | Task | Priority | Status | Deps", "T1 | a | High | ☑ | -", "**T2** | [US1] b | | WIP | T1");
  expect(tasksIn(text)).toMatchObject([
    { id: "T1", title: "a", priority: "P1", status: "done", line: 3 },
    { id: "T2", title: "b", labels: ["US1"], state: "in_progress", dependsOn: [0] },
  ]);
});

test.each([
  [table("编号 | 描述 | 状态", "T1 | a | 已完成")],
  [table("Task | Status", "T1: a | Done")],
  [table("# | Task | Status", "1.1 | a | [x]")],
  [table("Done | ID | Title", "✅ | T1 | a")],
])("%j is a task", (text) => expect(tasksIn(text)).toMatchObject([{ title: "a", status: "done" }]));

test.each([
  [table("ID | Task | Status", "T-001 | Again | Done")],
  [table("ID | Task | Status", "T7 | a | Done")],
  [table("ID | Task | Status", "T2-T5 | Setup | Done")],
  [table("# | Task | Status", "1 | Setup | Done")],
  [table("Task | Risk | Mitigation", "T9 | Slow | Cache")],
  [table("Requirement | Tasks", "1.1 | T8")],
])("%j adds nothing to a box", (text) => {
  expect(tasksIn(`- [ ] T001 a\n\n${text}`)).toMatchObject([{ id: "T001", status: "open" }]);
});
