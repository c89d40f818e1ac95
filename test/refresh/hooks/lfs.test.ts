import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { commit, folder, git, onWindows, read, snapshot, write } from "../../support/workspace.js";
import { hasProgram, hookFiles, installed, messages, refreshesOnCommit, run, statusOf, workspace } from "./support.js";

function lfsFirst() {
  const made = workspace();
  git(made.dir, "lfs install --local");
  ctx(made.root, "hooks install");
  return made;
}

function lfsSecond() {
  const made = installed();
  expect(() => git(made.dir, "lfs install --local")).toThrow("Hook already exists");
  return made;
}

describe.skipIf(onWindows || !hasProgram("git-lfs"))("beside Git LFS", () => {
  test("installed first, it still recognizes its hooks, and they refresh", async () => {
    const { root, dir } = lfsFirst();
    for (const command of ["lfs install --local", "lfs update", "lfs track *.bin"]) git(dir, command);
    await refreshesOnCommit(root, dir);
    expect(statusOf(root).map((row) => [row.state, messages(row)])).toEqual([["active", []]]);
  });

  test("its hooks are put back to the byte", () => {
    const { root, dir } = workspace();
    git(dir, "lfs install --local");
    const before = hookFiles(dir);
    ctx(root, "hooks install");
    expect(ctxJson(root, "hooks install").changes).toEqual([]);
    ctx(root, "hooks uninstall");
    expect(hookFiles(dir)).toEqual(before);
  });

  test("a hook of its kind that ctx made is removed again", () => {
    const { root, dir } = workspace();
    git(dir, "lfs install --local");
    const before = hookFiles(write(dir, { ".git/hooks/post-merge": null }));
    for (const args of ["hooks install", "hooks uninstall"]) ctx(root, args);
    expect(hookFiles(dir)).toEqual(before);
  });

  test.each([
    ["first", lfsFirst],
    ["second", lfsSecond],
  ])("installed %s, it locks files on commit and uploads them on push", (_, setUp) => {
    const [{ dir }, remote] = [setUp(), folder()];
    git(remote, "init --bare");
    git(dir, `remote add origin file://${remote}`);
    git(dir, "lfs track --lockable *.bin");
    commit(dir);
    commit(dir, { "a.bin": "large" });
    expect(fs.statSync(join(dir, "a.bin")).mode & 0o200).toBe(0);
    git(dir, "push origin main");
    expect(snapshot(join(remote, "lfs/objects")).map((entry) => entry[2])).toContain("large");
  });

  test("install tells what a later git lfs install will say", () => {
    expect(ctx(workspace().root, "hooks install").stdout).toContain("Hook already exists");
  });

  test("installed second, the remedy that status gives lets it install", async () => {
    const { root, dir } = lfsSecond();
    expect(messages(statusOf(root)[0])).toEqual([expect.stringContaining("Run `ctx hooks install`")]);
    ctx(root, "hooks install");
    git(dir, "lfs install --local");
    await refreshesOnCommit(root, dir);
  });

  test("installed second, it keeps its hooks when ctx leaves", () => {
    const { root, dir } = lfsSecond();
    for (const args of ["hooks install", "hooks uninstall"]) ctx(root, args);
    expect(read(dir, ".git/hooks/post-merge")).toBe(
      read(dir, ".git/hooks/pre-push").replaceAll("pre-push", "post-merge"),
    );
  });

  test("status says when it has overwritten the hooks", () => {
    const { root, dir } = installed();
    git(dir, "lfs install --local --force");
    expect(statusOf(root)).toMatchObject([{ state: "bypassed", remedy: expect.stringContaining("Git LFS") }]);
  });

  test("status says when its hooks stop because the program is gone", () => {
    const [{ root, dir }, PATH] = [lfsFirst(), folder()];
    fs.symlinkSync(run(dir, "sh", "-c", "command -v git").trim(), join(PATH, "git"));
    expect(ctx(root, "hooks status", { PATH }).stdout).toMatch(/^bypassed .*git-lfs is not on the PATH/);
  });

  test("the exit code of its hook still counts", () => {
    const { dir } = lfsFirst();
    const PATH = `${folder({ "git-lfs": "#!/bin/sh\nexit 3\n" })}:${process.env.PATH}`;
    expect(() => git(dir, "checkout -b topic", { PATH, CTX_HOOKS: "0" })).toThrow();
  });

  test("after an install, it does not remove a hook that someone has added to", () => {
    const { root, dir } = lfsFirst();
    fs.appendFileSync(join(dir, ".git/hooks/post-merge"), "echo mine\n");
    ctx(root, "hooks install");
    run(dir, "sh", "-c", "git lfs uninstall --local || true");
    expect(read(dir, ".git/hooks/post-merge")).toContain("echo mine");
  });
});
