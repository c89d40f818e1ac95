import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../../src/index.js";
import { A, B, list } from "../../backlog/branches/support.js";
import { ctx, ctxJson } from "../../support/cli.js";
import { commit, folder, git, scanned, uids, write } from "../../support/workspace.js";

/** A bare clone whose default branch is "trunk", with a worktree on that and one with a new feature. */
function bareClone(root, bare, trunk, feature) {
  const origin = folder();
  commit(origin, { [A]: list(" ") });
  git(origin, "branch -m trunk");
  git(root, `clone --bare ${origin} ${bare}`);
  git(join(root, bare), `worktree add ${join(root, trunk)} trunk`);
  git(join(root, bare), `worktree add -b feature ${join(root, feature)}`);
  return write(root, { [`${feature}/${B}`]: list(" ") });
}
const POINTER = "gitdir: ./.bare\n";
const insideFolder = () => write(bareClone(folder(), "app/.bare", "app/trunk", "app/feature"), { "app/.git": POINTER });

test.each([
  ["app/.bare", "app/trunk", "app/feature", { "projects/app/.git": POINTER }],
  ["app/.bare", "app/trunk", "app/feature", {}],
  ["app/.git", "app/trunk", "app/feature", {}],
  ["app.git", "app.git/trunk", "app.git/feature", {}],
  ["app.git", "work", "feature", {}],
  ["app.git", "../elsewhere", "feature", {}],
])("%s with the worktrees %s and %s is one project", async (bare, trunk, feature, files) => {
  const root = write(bareClone(folder(), `projects/${bare}`, `projects/${trunk}`, `projects/${feature}`), files);
  const { items } = await scan({ cwd: root });
  expect(items).toMatchObject([{ uid: "app#001-a/T1" }]);
  expect(join(root, items[0].file)).toBe(join(root, "projects", trunk, A));
  expect((await scan({ cwd: root, branches: true })).items).toMatchObject([
    {},
    { uid: "app#002-b/T1", branch: "feature" },
  ]);
});

test.each([
  ["app", ["app#001-a/T1"]],
  ["app/trunk", ["app#001-a/T1"]],
  ["app/feature", ["app#001-a/T1", "app#002-b/T1"]],
])("with no workspace, %s is read as the project app", (path, expected) => {
  expect(uids(ctxJson(join(insideFolder(), path), "list"))).toEqual(expected);
});

test.each(["app", "app/trunk", "app/feature"])("adding %s gives one project on the default branch", async (path) => {
  const root = folder({ "BaseContext.yaml": "", "projects/.keep": "" });
  expect(ctx(root, ["add", join(insideFolder(), path)])).toMatchObject({ status: 0, stderr: "" });
  const { items } = await scan({ cwd: root });
  expect(items).toHaveLength(1);
  expect(existsSync(join(root, items[0].file))).toBe(true);
});

test("a checkout that is marked bare by mistake keeps its own files", async () => {
  const root = folder();
  const dir = join(root, "projects/app");
  commit(dir, { [A]: list(" ") });
  git(dir, "worktree add ../side");
  git(dir, "config core.bare true");
  expect((await scan({ cwd: root })).items).toMatchObject([{ file: `projects/app/${A}` }]);
});

test.each([
  ["a-copy", "../../app/.jj/repo"],
  ["app/copy", "../../.jj/repo"],
])("the Jujutsu workspace %s adds no tasks", async (copy, pointer) => {
  const backlog = await scanned({
    "projects/app/.jj/repo/store/type": "git",
    [`projects/app/${A}`]: list(" "),
    [`projects/${copy}/.jj/repo`]: pointer,
    [`projects/${copy}/${A}`]: list(" "),
  });
  expect(uids(backlog)).toEqual(["app#001-a/T1"]);
});

test("a project past the depth limit is named, and an ordinary deep folder is not", async () => {
  const { diagnostics } = await scanned({
    "projects/app/tasks.md": list(" "),
    "projects/a/b/c/d/e/deep/tasks.md": list(" "),
    "projects/a/b/c/d/photos/2025/one.txt": "",
  });
  expect(diagnostics).toMatchObject([{ code: "too-deep", file: "projects/a/b/c/d/e/deep" }]);
});
