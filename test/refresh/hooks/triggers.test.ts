import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { commit, folder, git, onWindows, read, write } from "../../support/workspace.js";
import { installed, refreshed, refreshesOnCommit, run, states, tasks, workspace } from "./support.js";

function withTopic() {
  const { root, dir } = workspace();
  git(dir, "checkout -b topic");
  commit(dir, tasks("topic"));
  git(dir, "checkout main");
  return { root, dir };
}

/** Makes the launcher note each hook that it is started for. */
function countCalls(dir) {
  write(dir, { ".git/ctx/hook": read(dir, ".git/ctx/hook").replace("\n", '\nbasename "$7" >>.git/calls\n') });
  return () => read(dir, ".git/calls").trim().split("\n").sort();
}

describe.skipIf(onWindows)("what starts a refresh", () => {
  test("a commit", async () => {
    const { root, dir } = installed();
    await refreshesOnCommit(root, dir);
    expect(JSON.parse(read(root, "reports/projects/app.json")).git.branch).toBe("main");
    expect(ctxJson(root, "hooks status")).toMatchObject({
      repositories: [{ state: "active" }],
      last_refresh: { outcome: "ok" },
    });
  });

  test("an amend", async () => {
    const { root, dir } = installed();
    git(write(dir, tasks("amended")), "commit -a --amend --no-edit");
    await refreshed(root, "amended");
  });

  test.each(["checkout topic", "merge topic", "rebase topic"])("git %s", async (command) => {
    const { root, dir } = withTopic();
    ctx(root, "hooks install");
    git(dir, command);
    await refreshed(root, "topic");
  });

  test("a commit made with GIT_DIR from another folder", async () => {
    const { root, dir } = installed();
    git(write(dir, tasks("afar")), "add -A");
    git(root, "commit -m a", { GIT_DIR: join(dir, ".git") });
    await refreshed(root, "afar");
  });

  test("a commit with no Node on the PATH", async () => {
    const { root, dir } = installed();
    const bin = folder();
    fs.symlinkSync(run(dir, "sh", "-c", "command -v git").trim(), join(bin, "git"));
    git(write(dir, tasks("bare path")), "commit -am a", { PATH: bin });
    await refreshed(root, "bare path");
  });

  test("a commit after Node has moved", async () => {
    const { root, dir } = workspace();
    ctx(root, "hooks install");
    const [name] = fs.readdirSync(join(dir, ".git/ctx/workspaces"));
    write(dir, {
      [`.git/ctx/workspaces/${name}`]: read(dir, ".git/ctx/workspaces", name).replace(process.execPath, "/gone/node"),
    });
    commit(dir, tasks("found"));
    await refreshed(root, "found");
    expect(states(root)).toEqual(["stale"]);
  });

  test("a rebase, but not each commit that it replays", async () => {
    const { root, dir } = withTopic();
    for (let n = 0; n < 8; n++) commit(dir, { [`${n}.txt`]: "" });
    ctx(root, "hooks install");
    const calls = countCalls(dir);
    git(dir, "rebase topic");
    await refreshed(root, "topic");
    expect(calls()).toEqual(["post-checkout", "post-rewrite"]);
  });

  test("a rebase that stops", async () => {
    const { root, dir } = withTopic();
    commit(dir, { "a.txt": "" });
    ctx(root, "hooks install");
    git(dir, "rebase -i topic", { GIT_SEQUENCE_EDITOR: "echo break >>" });
    await refreshed(root, "topic");
  });

  test("a commit by hand while a rebase is stopped", async () => {
    const { root, dir } = workspace();
    commit(dir, { "a.txt": "" });
    git(dir, "rebase -i HEAD~", { GIT_SEQUENCE_EDITOR: "echo break >>" });
    ctx(root, "hooks install");
    await refreshesOnCommit(root, dir);
  });

  test("not a checkout of files, nor a commit with CTX_HOOKS=0", async () => {
    const { root, dir } = installed();
    const calls = countCalls(dir);
    git(dir, "checkout -- tasks.md");
    git(dir, "commit --allow-empty -m a", { CTX_HOOKS: "0" });
    await refreshesOnCommit(root, dir);
    expect(calls()).toEqual(["post-commit"]);
  });
});
