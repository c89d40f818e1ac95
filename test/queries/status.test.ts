import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { SHOP } from "../support/shop.js";
import { commit, daysAgo, folder } from "../support/workspace.js";

test("status counts, and says what each feature needs", () => {
  const root = folder(SHOP);
  const { projects, features } = ctxJson(root, "status shop");
  expect(projects).toMatchObject([{ project: "acme/shop", open: 4, done: 1, ready: 1, blocked: 1, waiting: 2 }]);
  expect(features.map(({ needs }) => needs)).toEqual([null, "work on 1 ready task", "settle 1 question"]);
  expect(ctx(root, "").stdout).toMatch(/acme\/shop +██░{8} +20% +4 +1 +1/);
  expect(ctx(folder(), "").stdout).toContain("Usage: ctx");
});

test("status takes --project like the others, and bare ctx takes --projects", () => {
  const root = folder({ "code/a/tasks.md": "- [ ] a", "code/b/tasks.md": "- [ ] b" });
  const names = (args) => ctxJson(root, args).projects.map(({ project }) => project);
  expect([names("--projects code"), names("status --projects code --project b")]).toEqual([["a", "b"], ["b"]]);
});

test("status puts recent work first and idle work apart, and folds the rest", () => {
  const root = folder({ "projects/e/package.json": "{}", "projects/d/specs/archive/001-a/tasks.md": "- [x] T1 a" });
  for (const [name, days] of Object.entries({ a: 90, b: 5, c: 1 }))
    commit(join(root, "projects", name), { "tasks.md": "- [ ] T1 a" }, { date: daysAgo(days) });
  expect(ctx(root, "status").stdout).toMatch(
    /\nc .*\nb .*\n\nIdle\na .*\n\nFinished \(1\): d \(1 archived\)\nNo tasks \(1\): e\n/,
  );
  expect(ctxJson(root, "status").projects.map(({ project }) => project)).toEqual(["a", "b", "c", "d", "e"]);
});

test("criteria count in no progress", () => {
  const root = folder({ "projects/a/tasks.md": "- [x] T1 a\n## Definition of Done\n- [ ] All tests pass" });
  expect(ctxJson(root, "status").totals).toMatchObject({ open: 0, done: 1 });
});
