import { expect, test } from "vitest";
import { SHOP } from "../support/shop.js";
import { ctx, ctxJson, folder } from "../support/workspace.js";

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
