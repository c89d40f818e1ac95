import { expect, test } from "vitest";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { folder } from "../support/workspace.js";

async function isWorkspace(paths) {
  const cwd = folder(Object.fromEntries(["pyproject.toml", ...paths].map((path) => [path, ""])));
  return (await openWorkspace({ cwd, lenient: true })).exists;
}

test.each([
  ["copies of projects", ["projects/api/specs/001-x/tasks.md", "projects/web/tasks.md"]],
  ["a worktree", ["projects/api/.git"]],
  ["a copy in the deepest group", ["projects/a/b/c/d/api/tasks.md"]],
  ["a clone in the deepest group, in a repository", [".git/HEAD", "projects/a/b/c/d/api/.git/HEAD"]],
])("projects/ beside a manifest makes a workspace with %s", async (_, paths) => {
  expect(await isWorkspace(paths)).toBe(true);
});

test.each([
  ["pages", ["tasks.md", "projects/garden/index.html"]],
  ["a package that vendors a clone", [".git/HEAD", "projects/api/go.mod", "projects/api/third/lib/.git/HEAD"]],
])("projects/ beside a manifest makes no workspace with %s", async (_, paths) => {
  expect(await isWorkspace(paths)).toBe(false);
});
