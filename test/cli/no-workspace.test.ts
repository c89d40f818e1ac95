import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, read, snapshot, uids, write } from "../support/workspace.js";

function shop() {
  const dir = join(folder(), "shop");
  commit(dir, { "specs/001-pay/tasks.md": "- [ ] T1 Take cards\n" });
  return dir;
}

test.each(["", "next", "status", "list", "show T1", "check", "log", "scan --json"])(
  "ctx %s answers in a repository, and writes nothing there",
  (args) => {
    const dir = shop();
    const before = snapshot(dir);
    expect([ctx(dir, args).status, snapshot(dir)]).toEqual([0, before]);
  },
);

test.each(["scan", "dashboard", "refresh", "hooks install"])("ctx %s says how to make a workspace", (args) => {
  const dir = shop();
  const before = snapshot(dir);
  expect(ctx(dir, args)).toMatchObject({ status: 2, stderr: expect.stringContaining("ctx init") });
  expect(snapshot(dir)).toEqual(before);
});

test.each(["next", "scan", "scan --json", "dashboard", "refresh"])("ctx %s exits with 1 in an empty folder", (args) => {
  const dir = folder();
  expect([ctx(dir, args).status, readdirSync(dir)]).toEqual([1, []]);
});

test("bare ctx shows the repository's features", () => {
  expect(ctx(join(shop(), "specs"), "").stdout).toContain("001-pay");
});

test("bare ctx prints the help where there is nothing", () => {
  expect(ctx(folder(), "")).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage: ctx") });
});

test("bare ctx shows all projects in a repository that the workspace excludes", () => {
  const root = folder({
    "BaseContext.yaml": "rules: { exclude: [old] }",
    "projects/old/tasks.md": "",
    "projects/app/tasks.md": "",
  });
  expect(ctxJson(join(root, "projects/old"), "").projects).toMatchObject([{ project: "app" }]);
});

test("scan --projects writes below the current folder", () => {
  const dir = folder();
  ctx(dir, ["scan", "--projects", shop()]);
  expect(read(dir, "state/backlog.yaml")).toContain("Take cards");
});

test("the cache goes to the user's folder, which stays bounded", () => {
  const old = Array.from({ length: 40 }, (_, n) => [`ctx/${`${n}`.padStart(16, "0")}/files`, ""]);
  const cache = folder(Object.fromEntries(old));
  ctx(shop(), "log", { XDG_CACHE_HOME: cache });
  expect(readdirSync(join(cache, "ctx"))).toHaveLength(32);
});

test("a cache that cannot be written is done without", () => {
  const XDG_CACHE_HOME = join(folder({ file: "" }), "file");
  expect(ctx(shop(), "next", { XDG_CACHE_HOME })).toMatchObject({ status: 0, stderr: "" });
});

test("a CTX_WORKSPACE that is gone gives a note, and the repository's answer", () => {
  const { stdout, stderr } = ctx(shop(), "list --json", { CTX_WORKSPACE: join(folder(), "gone") });
  expect([uids(JSON.parse(stdout)), stderr]).toEqual([["shop#001-pay/T1"], expect.stringContaining("CTX_WORKSPACE")]);
});

test("after ctx add, a checkout sees its dependencies in other repositories", () => {
  const root = folder({ "projects/api/tasks.md": "- [ ] T9 Issue tokens\n" });
  const dir = write(shop(), { "tasks.md": "- [ ] T5 Log in (depends on api#T9)\n" });
  ctx(root, ["add", dir]);
  expect(ctx(dir, "show T5").stdout).toContain("Issue tokens");
});
