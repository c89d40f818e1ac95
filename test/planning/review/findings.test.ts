import { expect, test } from "vitest";
import { PartInputs } from "../../../src/backlog/project-part.js";
import { loadActivity } from "../../../src/history/load-activity.js";
import { findLeftovers } from "../../../src/planning/review/quiet-work.js";
import { portfolioOf } from "../../support/portfolio.js";
import { folder, write } from "../../support/workspace.js";
import { CODE, found, history, LIST, review } from "./support.js";

const LATER = { "specs/002-b/tasks.md": "- [ ] T1 Later\n" };
const listOf = (boxes) => [...boxes].map((box, index) => `- [${box}] T${index + 1} Step ${index + 1}\n`).join("");

test("a quiet feature is idle, with its last change and its counts", async () => {
  const { findings } = await review(history([40, { [LIST]: listOf("x  ") }], LATER));
  expect(findings).toMatchObject([
    {
      kind: "idle",
      uid: "app#001-a",
      reason: "no change for 40 days, 2 of 3 tasks open",
      evidence: { open: 2, done: 1, last_change: expect.stringMatching(/Z$/) },
    },
  ]);
});

test("a list with no feature can be idle, but not a feature with no task", async () => {
  const made = history([40, { "specs/001-a/spec.md": "# Carts\n", "tasks.md": listOf("  ") }]);
  expect(await found(made)).toEqual(["idle app#tasks.md"]);
});

test("a tracker is idle once, not once for each feature", async () => {
  const tag = { tasks: [{ id: 1, title: "Pack", status: "pending" }] };
  const made = history([40, { ".taskmaster/tasks/tasks.json": JSON.stringify({ master: tag, shop: tag }) }]);
  expect(await found(made)).toEqual(["idle app#.taskmaster/tasks/tasks.json"]);
});

test("finished, archived and deferred work gives no finding", async () => {
  const files = {
    [LIST]: listOf("xx"),
    "specs/archive/002-b/tasks.md": "- [ ] Parent\n  - [x] Create src/a.ts\n",
    "specs/003-c/tasks.md": "- [x] T1 Pack\n- [ ] T2 [DEFERRED] Ship\n",
  };
  expect(await found(history([40, files]))).toEqual([]);
});

test("idle_days of 0 turns idleness off", async () => {
  const made = history([40, { [LIST]: listOf("  ") }]);
  write(made.root, { "BaseContext.yaml": "prioritization:\n  idle_days: 0\n" });
  expect(await found(made)).toEqual([]);
});

test("a nearly finished feature that was overtaken is a leftover, and not idle as well", async () => {
  const { findings } = await review(history([40, { [LIST]: listOf("xxxx ") }], LATER));
  expect(findings).toMatchObject([{ kind: "leftover", uid: "app#001-a", evidence: { tasks: ["app#001-a/T5"] } }]);
});

test.each([
  [5, "leftover"],
  [6, "idle"],
])("a nearly finished feature with %i tasks left is %s", async (left, kind) => {
  const list = listOf("x".repeat(20) + " ".repeat(left));
  expect(await found(history([40, { [LIST]: list }], LATER))).toEqual([`${kind} app#001-a`]);
});

test("a task that the rest of its list has overtaken is a leftover", async () => {
  expect(await found(history([10, { [LIST]: listOf("x xxx") }]))).toEqual(["leftover app#001-a"]);
});

test("the leftovers are the open tasks of a leftover feature, and not of an idle one", async () => {
  const { root } = history([40, { [LIST]: listOf("xxxx "), "specs/003-c/tasks.md": listOf("x  ") }], LATER);
  const portfolio = await portfolioOf(root);
  const inputs = new PartInputs(portfolio, portfolio.projects[0]);
  const leftovers = findLeftovers(await inputs.work(), await loadActivity(inputs, "last-done"));
  expect([...leftovers].map(({ item }) => item.uid)).toEqual(["app#001-a/T5"]);
});

test("the end of the latest feature is no leftover", async () => {
  expect(await found(history([10, { [LIST]: listOf("xxxx ") }]))).toEqual([]);
});

test("a pause of a few days makes no leftover", async () => {
  expect(await found(history([4, { [LIST]: listOf("xxxx ") }], LATER))).toEqual([]);
});

test("a feature that looks built is one finding, and not idle as well", async () => {
  const list = { [LIST]: "- [ ] T1 Create a.ts\n- [ ] T2 Create b.ts\n- [ ] T3 Ship\n" };
  const { findings } = await review(history([50, list], [40, { "a.ts": CODE, "b.ts": CODE }]));
  const file = (path) => ({ path, commit: expect.stringMatching(/^[\da-f]{40}$/), added_at: expect.any(String) });
  expect(findings).toMatchObject([
    { kind: "looks-built", uid: "app#001-a", evidence: { open: 3, files: [file("a.ts"), file("b.ts")] } },
  ]);
});

test("a single task that looks built is a finding of its own", async () => {
  const made = history({ [LIST]: "- [ ] T1 Create a.ts\n- [ ] T2 Create b.ts\n" }, { "a.ts": CODE });
  expect(await found(made)).toEqual(["looks-built app#001-a/T1"]);
});

test("a parent whose subtasks are done needs a tick, also without git", async () => {
  const list = "- [ ] T1 Search\n  - [x] T2 Index\n- [ ] T3 Sort\n  - [x] T4 By name\n  - [ ] T5 By date\n";
  expect((await review({ root: folder({ [`projects/app/${LIST}`]: list }) })).findings).toMatchObject([
    { kind: "needs-tick", uid: "app#001-a/T1", evidence: { tasks: ["app#001-a/T2"] } },
  ]);
});

test("a quiet feature that lacks only a parent's tick is not idle as well", async () => {
  const made = history([40, { [LIST]: "- [ ] T1 Search\n  - [x] T2 Index\n" }]);
  expect(await found(made)).toEqual(["needs-tick app#001-a/T1"]);
});

test("an idle tracker goes by its tool's name, and its finished features count", async () => {
  const roadmap = "- [x] Phase 1: Base\n- [x] Phase 2: Search\n- [ ] Phase 3: Export\n- [ ] Phase 4: Themes\n";
  expect((await review(history([40, { ".planning/ROADMAP.md": roadmap }]))).findings).toMatchObject([
    {
      title: "The GSD tracker",
      reason: "no change for 40 days, 2 of 4 tasks open",
      evidence: { open: 2, done: 2 },
      action: expect.stringContaining("close in GSD"),
    },
  ]);
});
