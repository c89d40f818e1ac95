import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { CHECKOUT, folder, read, write } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";

test("init overwrites nothing, and add links checkouts", () => {
  const outer = folder({ "ws/.gitignore": "mine", "a/shop/tasks.md": TWO, "b/shop/tasks.md": TWO });
  const root = join(outer, "ws");
  expect(ctxJson(root, "init --skill").kept).toEqual([".gitignore"]);
  expect([read(root, ".gitignore"), read(root, ".claude/skills/ctx/SKILL.md")]).toEqual([
    "mine",
    read(CHECKOUT, "skills/ctx/SKILL.md"),
  ]);
  expect(ctx(root, "add ../a/shop ../missing").status).toBe(2);
  expect(fs.readdirSync(join(root, "projects"))).toEqual([]);
  expect(
    ctxJson(root, "add ../a/shop ../b/shop ../a/shop").projects.map(({ name, linked }) => `${name} ${linked}`),
  ).toEqual(["shop true", "b/shop true", "shop false"]);
  expect(ctx(root, "add ../a --name shop/inner").status).toBe(2);
  const linked = join(root, "projects/shop");
  expect(ctx(linked, "scan", { PWD: linked }).stdout).toContain("found 4 tasks");
});

test("init sets nothing, so that the defaults can improve", () => {
  const root = folder();
  ctx(root, "init");
  expect(read(root, "BaseContext.yaml")).not.toMatch(/^[^#\n]/m);
  expect(ctx(write(root, { "projects/app/tasks.md": TWO }), "scan")).toMatchObject({ status: 0, stderr: "" });
});

test("init works when the list of workspaces cannot be written", () => {
  const root = folder({ file: "" });
  expect(ctx(root, "init", { XDG_STATE_HOME: join(root, "file") })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("CTX_WORKSPACE"),
  });
});
