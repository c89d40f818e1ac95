import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { folder, scanned, TASKS, uids } from "../support/workspace.js";

test.each([
  ["- [ ] **Task 1**: Fill it\n- [ ] **Task 2**: Fill it", "**Task 2**: Fill it", "2"],
  ["- [ ] Task 1: Make it\n- [ ] Task 2: Fill the table of orders", "Task 2: Fill the table", "2"],
  ["- [ ] 任务1：建表\n- [ ] 任务2：填表", "任务2：填表", "2"],
])("an entry from before %j had IDs still finds its task", (text, title, id) => {
  const root = folder({
    "projects/app/specs/000-other/tasks.md": text,
    [TASKS]: text,
    "state/carryover.yaml": JSON.stringify({ items: [{ uid: "app#001-x/0a1b2c3d", title }] }),
  });
  expect(ctxJson(root, "next").items[0].uid).toBe(`app#001-x/${id}`);
});

test("steps and criteria under a heading task have the uids that version 1 gave them", async () => {
  const backlog = await scanned({ [TASKS]: "# Plan\n## T1 a\n- [ ] Optional: b\n### Acceptance criteria\n- [ ] c\n" });
  expect(uids(backlog)).toEqual(["app#001-x/T1", "app#001-x/e908239a", "app#001-x/b817a0a3"]);
});
