import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { CHECKOUT, git, onWindows, write } from "../../support/workspace.js";
import { refreshed, refreshesOnCommit, run, states, statusOf, workspace } from "./support.js";

const husky = (dir) => run(dir, process.execPath, join(CHECKOUT, "node_modules/husky/bin.js"));

function withHusky(files = {}) {
  const made = workspace(files);
  husky(made.dir);
  return made;
}

describe.skipIf(onWindows)("beside husky", () => {
  test("the hooks outlast its reinstall", async () => {
    const { root, dir } = withHusky();
    ctx(root, "hooks install");
    husky(dir);
    await refreshesOnCommit(root, dir);
    expect(states(root)).toEqual(["active"]);
  });

  test("a tracked hook is left to its owner", () => {
    const { root, dir } = withHusky({ ".husky/post-merge": "echo merged\n" });
    expect(ctxJson(root, "hooks install").repositories).toMatchObject([
      { state: "missing", manual: { files: [join(dir, ".husky/post-merge")] } },
    ]);
    expect(git(dir, "status --porcelain")).toBe("");
  });

  test("a line that its owner added counts, and stays on uninstall", async () => {
    const { root, dir } = withHusky({ ".husky/post-commit": "true\n" });
    const [{ manual }] = ctxJson(root, "hooks install").repositories;
    await refreshesOnCommit(root, write(dir, { ".husky/post-commit": `${manual.line}\ntrue\n` }));
    expect(states(root)).toEqual(["active"]);
    ctx(root, "hooks uninstall");
    expect([fs.readdirSync(join(dir, ".husky")), git(dir, "status --porcelain")]).toEqual([["_", "post-commit"], ""]);
  });

  test("a worktree made later works once husky is set up there", async () => {
    const { root, dir } = withHusky();
    ctx(root, "hooks install");
    git(dir, "worktree add ../../side");
    await refreshed(root, "first");
    expect(statusOf(root)[1].remedy).toContain("husky is not set up");
    husky(join(root, "side"));
    expect(states(root)).toEqual(["active", "active"]);
  });
});
