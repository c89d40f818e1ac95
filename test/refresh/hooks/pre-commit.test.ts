import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { ctx, ctxJson } from "../../support/cli.js";
import { onWindows, read, write } from "../../support/workspace.js";
import { hasProgram, hookFiles, installed, refreshesOnCommit, run, states, statusOf, workspace } from "./support.js";

const CONFIG = {
  ".pre-commit-config.yaml": YAML.stringify({
    repos: [
      {
        repo: "local",
        hooks: [
          {
            id: "a",
            name: "a",
            entry: "sh -c 'echo yes >.git/checked'",
            language: "system",
            always_run: true,
            stages: ["post-commit"],
          },
        ],
      },
    ],
  }),
};
const PYTHON_HOOK = { ".git/hooks/post-commit": '#!/usr/bin/env python3\nopen(".git/ran", "a").write("x")\n' };

const preCommit = (dir, ...args) => run(dir, "pre-commit", ...args, "-t", "post-commit", "-t", "post-checkout");

describe.skipIf(onWindows || !hasProgram("pre-commit"))("beside Python's pre-commit", () => {
  test("installed first, its reinstall keeps the refresh", async () => {
    const { root, dir } = workspace(CONFIG);
    preCommit(dir, "install");
    ctx(root, "hooks install");
    preCommit(dir, "install");
    await refreshesOnCommit(root, dir);
    expect([states(root), read(dir, ".git/checked")]).toEqual([["active"], "yes\n"]);
  });

  test("installed second, it runs ctx's stub", async () => {
    const { root, dir } = installed(CONFIG);
    preCommit(dir, "install");
    await refreshesOnCommit(root, dir);
    expect([states(root), ctxJson(root, "hooks install").changes]).toEqual([["active"], []]);
  });

  test.each([
    ["first", (dir, root) => [preCommit(dir, "install"), ctx(root, "hooks install")]],
    ["second", (dir, root) => [ctx(root, "hooks install"), preCommit(dir, "install")]],
  ])("installed %s, an earlier hook in Python runs with it and after it has gone", async (_, setUp) => {
    const { root, dir } = workspace(CONFIG);
    setUp(write(dir, PYTHON_HOOK), root);
    await refreshesOnCommit(root, dir);
    preCommit(dir, "uninstall");
    await refreshesOnCommit(root, dir, "again");
    expect(read(dir, ".git/ran")).toBe("xx");
  });

  test.each([[{}], [PYTHON_HOOK]])("its hooks are put back to the byte (%#)", (files) => {
    const { root, dir } = workspace(CONFIG);
    preCommit(write(dir, files), "install");
    const before = hookFiles(dir);
    for (const args of ["hooks install", "hooks uninstall"]) ctx(root, args);
    expect(hookFiles(dir)).toEqual(before);
  });

  test("status says when install -f has removed the stub", () => {
    const { root, dir } = installed(CONFIG);
    preCommit(dir, "install", "-f");
    expect(statusOf(root)).toMatchObject([{ state: "bypassed", remedy: expect.stringContaining("pre-commit has") }]);
  });
});
