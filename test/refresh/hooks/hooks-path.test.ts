import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx } from "../../support/cli.js";
import { folder, git, onWindows, read, write } from "../../support/workspace.js";
import { installed, refreshed, refreshesOnCommit, states, statusOf, workspace } from "./support.js";

function withRelativePath() {
  const { root, dir } = workspace();
  git(dir, "config core.hooksPath .githooks");
  ctx(write(root, { "BaseContext.yaml": "rules: { branches: true }" }), "hooks install");
  return { root, dir };
}

describe.skipIf(onWindows)("core.hooksPath", () => {
  test("a change of it shows in status", () => {
    const { root, dir } = installed();
    git(dir, "config core.hooksPath .githooks");
    expect(statusOf(root)).toMatchObject([{ state: "bypassed", remedy: expect.stringContaining("now points at") }]);
  });

  test("a folder in the working tree is used, and stays out of git status", async () => {
    const { root, dir } = withRelativePath();
    expect([states(root), git(dir, "status --porcelain")]).toEqual([["active"], ""]);
    await refreshesOnCommit(root, dir);
  });

  test("hooks that are written again are not excluded twice", () => {
    const { root, dir } = withRelativePath();
    const excluded = read(dir, ".git/info/exclude");
    write(dir, { ".githooks": null });
    ctx(root, "hooks install");
    expect([states(root), read(dir, ".git/info/exclude")]).toEqual([["active"], excluded]);
  });

  test("a folder outside the repository is not edited", () => {
    const [{ root, dir }, shared] = [workspace(), folder()];
    git(dir, `config core.hooksPath ${shared}`);
    expect(ctx(root, "hooks install").stdout).toContain("Add this line");
    expect(fs.readdirSync(shared)).toEqual([]);
  });

  test("a worktree made later gets hooks of its own", async () => {
    const { root, dir } = withRelativePath();
    const side = join(root, "side");
    git(dir, "worktree add ../../side");
    await refreshed(root, "first");
    expect([states(root), git(side, "status --porcelain")]).toEqual([["active", "active"], ""]);
    await refreshesOnCommit(root, side);
  });

  test("uninstalling reaches a worktree that was made later and moved", async () => {
    const { root, dir } = withRelativePath();
    git(dir, "worktree add ../../side");
    await refreshed(root, "first");
    git(dir, "worktree move ../../side ../../moved");
    ctx(root, "hooks uninstall");
    expect(git(join(root, "moved"), "status --porcelain --ignored")).toBe("");
  });

  test("status names the cause for a worktree that no hook saw being made", () => {
    const { root, dir } = withRelativePath();
    git(dir, "worktree add --no-checkout ../../side");
    expect(statusOf(root)[1]).toMatchObject({ state: "bypassed", remedy: expect.stringContaining("is relative") });
  });
});
