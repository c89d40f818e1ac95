import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { SHOP } from "../support/shop.js";
import { folder, TASKS } from "../support/workspace.js";

const findings = (files) => ctxJson(folder(files), "check").diagnostics.map(({ line, code }) => `${line} ${code}`);

test("check exits with 0 on a sound workspace", () => expect(ctx(folder(SHOP), "check").status).toBe(0));

test("check exits with 1 on findings", () => {
  const { status, stdout } = ctx(
    folder({ [TASKS]: "- [ ] TXXX a\n- [x] T1 b\n  - [ ] c\n- [x] T2 d\n  - [ ]* e\n\n-[ ] f\n" }),
    "check",
  );
  expect([status, stdout.match(/(?<=\.md:)\d+|(?<=\()[\w-]+/g)]).toEqual([
    1,
    ["1", "placeholder", "2", "open-subtasks", "7", "malformed-checkbox"],
  ]);
});

test("a task may be ticked above criteria and deferred subtasks", () => {
  expect(findings({ [TASKS]: "- [x] T1 a\n  - [ ] DEFERRED: b\n  - Done when:\n    - [ ] c" })).toEqual([]);
});

test("a deadlock is reported at the dependency that goes against the order", () => {
  const steps = Array.from({ length: 300 }, (_, at) =>
    `- [ ] T${at + 2} b (after T${at + 1})\n`.replace(/ \(after T1\)/, ""),
  );
  expect(findings({ [TASKS]: `- [ ] T1 a (after T301)\n${steps.join("")}` })).toEqual(["1 order-conflict"]);
});

test("a deadlock across features is reported in both", () => {
  const files = {
    [TASKS]: "- [ ] T1 a (after app#002-y/T2)\n- [ ] T2 b",
    "projects/app/specs/002-y/tasks.md": "- [ ] T1 c (after app#001-x/T2)\n- [ ] T2 d",
  };
  expect(findings(files)).toEqual(["1 order-conflict", "1 order-conflict"]);
});

test("a deadlock through a subtask is reported", () => {
  const text = "- [ ] T1 a\n  - [ ] T2 b (after T3)\n- [ ] T3 c (after T1)";
  expect(findings({ "projects/app/tasks.md": text })).toEqual(["2 order-conflict"]);
});

test("a loop of dependencies is reported once", () => {
  expect(findings({ [TASKS]: "- [ ] T1 a (after T2)\n- [ ] T2 b (after T1)" })).toEqual(["1 dependency-cycle"]);
});
