import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { git, onWindows, read, write } from "../../support/workspace.js";
import { hookFiles, installed, refreshed, refreshesOnCommit, run, tasks, workspace } from "./support.js";

const RECORD = 'echo "$(basename "$0") $1 $(wc -l | tr -d " ")" >>"$(git rev-parse --git-dir)/ran"';
const HOOKS = [
  ["a shell hook that ends in exec", { ".git/hooks/post-rewrite": `#!/bin/sh\n${RECORD}\nexec true` }],
  ["a link", { "shared.sh": `#!/bin/sh\n${RECORD}\nexit 3`, ".git/hooks/post-rewrite": { link: "shared.sh" } }],
  [
    "a shell script that turns into Python",
    {
      ".git/hooks/post-rewrite": `#!/bin/sh\n''''exec python3 "$0" "$@" #'''\nopen(".git/ran", "a").write("post-rewrite amend 1\\n")`,
    },
  ],
  [
    "a Python hook with a helper",
    {
      ".git/hooks/helper.py": "",
      ".git/hooks/post-rewrite":
        '#!/usr/bin/env python3\nimport os, sys\nsys.dont_write_bytecode = True\nimport helper\nopen(".git/ran", "a").write(f"{os.path.basename(sys.argv[0])} {sys.argv[1]} {len(sys.stdin.readlines())}\\n")',
    },
  ],
];

describe.skipIf(onWindows)("a hook that is there already", () => {
  test.each(HOOKS)("%s runs once, with its name, arguments and input", async (_, files) => {
    const { root, dir } = workspace();
    write(dir, files);
    ctx(root, "hooks install");
    git(write(dir, tasks("amended")), "commit -a --amend --no-edit");
    await refreshed(root, "amended");
    expect(read(dir, ".git/ran")).toBe("post-rewrite amend 1\n");
  });

  test.each(HOOKS)("%s is put back", (_, files) => {
    const { root, dir } = workspace();
    const before = hookFiles(write(dir, files));
    ctx(root, "hooks install");
    expect(hookFiles(dir)).not.toEqual(before);
    ctx(root, "hooks uninstall");
    expect(hookFiles(dir)).toEqual(before);
  });

  test("a second install changes nothing", () => {
    const { root, dir } = workspace();
    write(dir, { ...HOOKS[3][1], ".git/hooks/post-merge": "#!/bin/sh\ntrue\n" });
    ctx(root, "hooks install");
    expect(ctxJson(root, "hooks install").changes).toEqual([]);
  });

  test("a dry run writes nothing", () => {
    const { root, dir } = workspace();
    const before = hookFiles(write(dir, HOOKS[3][1]));
    expect(ctx(root, "hooks install --dry-run").stdout).toContain("Would move");
    expect(hookFiles(dir)).toEqual(before);
  });

  test.each(["/bin/sh -eu", "/usr/bin/env bash"])("a script for %s gets none of ctx's variables", async (shell) => {
    const { root, dir } = workspace();
    write(dir, { ".git/hooks/post-commit": `#!${shell}\necho "\${d-}\${hook-}\${root-}" >.git/ran\n` });
    ctx(root, "hooks install");
    await refreshesOnCommit(root, dir);
    expect(read(dir, ".git/ran")).toBe("\n");
  });

  test("its exit code still counts", () => {
    const { root, dir } = workspace();
    ctx(
      write(root, { "projects/app/.git/hooks/post-checkout": "#!/usr/bin/env python3\nraise SystemExit(3)" }),
      "hooks install",
    );
    expect(() => git(dir, "checkout -b topic", { CTX_HOOKS: "0" })).toThrow();
  });

  test("its line is silent in a clone that has no ctx", () => {
    const { dir } = installed();
    const { dir: clone } = workspace();
    write(clone, { ".git/hooks/post-checkout": read(dir, ".git/hooks/post-checkout") });
    expect(run(clone, "sh", "-c", "git checkout -qb topic 2>&1")).toBe("");
  });
});
