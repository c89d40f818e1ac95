import { expect, test } from "vitest";
import { findDeadlocks } from "../../../src/backlog/readiness/deadlocks.js";
import { markReady } from "../../../src/backlog/readiness/readiness.js";
import { codes, scanned } from "../../support/workspace.js";

const PLAIN = "projects/app/tasks.md";

test.each([
  [
    "a plain list has no order",
    PLAIN,
    "## A\n- [ ] T1 a\n- [ ] T2 b (after T1)\n## B\n- [ ] T3 c\n- [ ] T4 BLOCKED",
    "T1 T3",
  ],
  ["a parent's dependency", PLAIN, "- [ ] T1 a\n- [ ] T2 b (after T1)\n  - [ ] T3 c", "T1"],
  ["a dependency on one's own subtask", PLAIN, "- [ ] T1 a (after T2)\n  - [ ] T2 b", "T2"],
  ["a cancelled dependency", PLAIN, "- [ ] T1 ~~a~~\n- [ ] T2 b (after T1)", "T2"],
  ["archived work", "projects/app/specs/_archive/001-a/tasks.md", "- [ ] T1 a", ""],
  ["a deferred dependency", PLAIN, "- [ ] T1 DEFERRED: a\n- [ ] T2 b (after T1)", "T2"],
  ["a finished parent as a dependency", PLAIN, "- [ ] T1 a\n  - [x] T2 b\n- [ ] T3 c (after T1)", "T1 T3"],
  ["a heading with only criteria", PLAIN, "## T1 a\nAcceptance:\n- [ ] b", "T1"],
  ["a blocked parent", PLAIN, "- [ ] T1 BLOCKED: a\n  - [ ] T2 b", ""],
])("%s", async (_, path, text, ready) => {
  const { items } = await scanned({ [path]: text });
  expect(
    items
      .filter((item) => item.ready)
      .map(({ id }) => id)
      .join(" "),
  ).toBe(ready);
});

test("dependencies across projects, dead ends and loops", async () => {
  const backlog = await scanned({
    "projects/acme/api/specs/001-a/tasks.md": "- [ ] T010 a (after web#T1)",
    "projects/web/tasks.md": "- [ ] T1 b (depends on acme/api#001-a/T010)\n- [ ] T2 c (after T99)",
  });
  expect(backlog.items.map(({ depends_on, ready }) => [depends_on, ready])).toEqual([
    [["web#T1"], undefined],
    [["acme/api#001-a/T010"], undefined],
    [undefined, true],
  ]);
  expect(codes(backlog)).toEqual(["dependency-cycle", "unknown-dependency"]);
});

test.each([
  [["acme/api"], ["acme/api#T1"]],
  [["acme/api", "api"], ["api#T1"]],
  [["acme/api", "beta/api"], undefined],
])("a dependency names a project by its last part, among %j", async (names, uids) => {
  const backlog = await scanned({
    ...Object.fromEntries(names.map((name) => [`projects/${name}/tasks.md`, `- [ ] T1 Serve ${name}`])),
    [PLAIN]: "- [ ] T2 b (depends on api#T1)",
  });
  expect(backlog.items.find(({ id }) => id === "T2").depends_on).toEqual(uids);
  expect(codes(backlog)).toEqual(uids ? [] : ["unknown-dependency"]);
});

/** A tracker's list, which can nest deeper than Markdown does. */
function planned(order, list) {
  const source = { file: { format: { order } }, list: { tasks: list, sections: [] } };
  const tasks = [];
  for (const written of list) {
    written.status = "open";
    tasks.push({ item: { scope: {}, ...written }, written, source, parent: tasks[written.parent], blockers: [] });
  }
  for (const task of tasks) task.dependencies = (task.written.dependsOn ?? []).map((at) => tasks[at]);
  markReady(tasks);
  return tasks;
}
const readyIn = (tasks) => tasks.flatMap(({ item }, at) => (item.ready ? at : []));

test("criteria and deferred tasks hold up no later step", () => {
  const list = [{ step: 1, criterion: true }, { step: 1, state: "deferred" }, { step: 2 }, { step: 3 }];
  expect(readyIn(planned("steps", list))).toEqual([2]);
});

test.each(["steps", "sequence", "phases", "none"])("50,000 tasks may nest in one another, in the order %s", (order) => {
  const list = Array.from({ length: 50_000 }, (_, at) => (at ? { parent: at - 1, dependsOn: [0] } : {}));
  expect(readyIn(planned(order, list))).toEqual([49_999]);
});

test("a deadlock may be 50,000 tasks long", () => {
  const list = Array.from({ length: 50_000 }, (_, step) => ({ step, dependsOn: step ? [] : [49_999] }));
  expect(findDeadlocks(planned("steps", list)).map(({ dependency }) => dependency.written.step)).toEqual([49_999]);
});
