import { execFile, execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import YAML from "yaml";
import {
  CHECKOUT,
  CLI,
  commit,
  ctx,
  ctxJson,
  folder,
  git,
  onWindows,
  read,
  snapshot,
  write,
} from "../support/workspace.js";

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });
const tasks = (title) => ({ "tasks.md": `- [ ] T1 ${title}\n` });
const states = (root) => ctxJson(root, "hooks status").repositories.map(({ state }) => state);
const refreshed = (root, title) =>
  eventually(() => {
    expect(read(root, "state/backlog.yaml")).toContain(`"${title}"`);
    expect(fs.readdirSync(join(root, "state/.cache/refresh/pending"))).toEqual([]);
  });

function workspace(files = {}) {
  const root = join(folder(), "my 'work' $HOME \"space\"");
  const dir = join(root, "projects/app");
  commit(dir, { ...tasks("first"), ...files });
  return { root, dir };
}

describe.skipIf(onWindows)("hooks", () => {
  test("a commit, an amend, a branch switch, a merge and a rebase each refresh", async () => {
    const { root, dir } = workspace();
    ctx(root, "hooks install");
    git(dir, "checkout -b topic");
    commit(dir, tasks("committed"));
    await refreshed(root, "committed");
    expect(JSON.parse(read(root, "reports/projects/app.json")).git.branch).toBe("topic");
    git(write(dir, tasks("amended")), "commit -a --amend --no-edit");
    await refreshed(root, "amended");
    git(dir, "checkout main");
    await refreshed(root, "first");
    git(dir, "merge topic");
    await refreshed(root, "amended");
    git(dir, "checkout -b long main~");
    for (let n = 0; n < 15; n++)
      git(write(dir, { [`${n}.txt`]: "" }), `add ${n}.txt`) || git(dir, "commit -m a", { CTX_HOOKS: "0" });
    await refreshed(root, "first");
    const refreshes = () => read(root, "state/.cache/refresh/log").split("\n").length;
    const before = refreshes();
    git(dir, "rebase main");
    await refreshed(root, "amended");
    expect(refreshes() - before).toBeLessThan(5);
    expect(ctxJson(root, "hooks status")).toMatchObject({
      repositories: [{ state: "active" }],
      last_refresh: { outcome: "ok" },
    });
  });

  test("from a linked worktree, with no node on the PATH, for two workspaces", async () => {
    const { root, dir } = workspace();
    const second = folder({ "BaseContext.yaml": "rules: { branches: true }", "projects/other/.keep": "" });
    commit(join(second, "projects/other"), tasks("other"));
    expect(ctx(second, ["add", dir]).stdout).toContain("No hooks yet in app");
    git(dir, "worktree add ../../side");
    for (const each of [root, second]) ctx(each, "hooks install");
    const bin = folder();
    fs.symlinkSync(execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim(), join(bin, "git"));
    git(write(join(root, "side"), tasks("aside")), "commit -am a", { PATH: bin });
    await Promise.all([refreshed(root, "first"), refreshed(second, "aside")]);
    expect(JSON.parse(read(second, "reports/projects/other.json")).git.branch).toBe("main");
    ctx(root, "hooks uninstall");
    expect([states(root), states(second)]).toEqual([["missing"], ["active", "active"]]);
  });

  test("after Node has moved", async () => {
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

  const RECORD = 'echo "$(basename "$0") $1 $(wc -l | tr -d " ")" >>"$(git rev-parse --git-dir)/ran"';
  test.each([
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
  ])("%s runs once, with its name, arguments and input, and is put back", async (_, files) => {
    const { root, dir } = workspace();
    const hooks = () => snapshot(join(dir, ".git")).filter(([path]) => /\.git.(?:hooks|info|ctx)/.test(path));
    write(dir, files);
    const before = hooks();
    expect([ctx(root, "hooks install --dry-run").stdout, hooks()]).toEqual([
      expect.stringContaining("Would write"),
      before,
    ]);
    ctx(root, "hooks install");
    expect(ctxJson(root, "hooks install").changes).toEqual([]);
    git(write(dir, tasks("amended")), "commit -a --amend --no-edit");
    await refreshed(root, "amended");
    expect(read(dir, ".git/ran")).toBe("post-rewrite amend 1\n");
    ctx(root, "hooks uninstall");
    expect(hooks()).toEqual(before);
  });

  test("an existing hook's exit code still counts", () => {
    const { root, dir } = workspace();
    ctx(
      write(root, { "projects/app/.git/hooks/post-checkout": "#!/usr/bin/env python3\nraise SystemExit(3)" }),
      "hooks install",
    );
    expect(() => git(dir, "checkout -b topic", { CTX_HOOKS: "0" })).toThrow();
  });

  test("beside husky, through its reinstall, and with a tracked hook", async () => {
    const { root, dir } = workspace({ ".husky/post-merge": "echo merged\n" });
    const husky = () => execFileSync(process.execPath, [join(CHECKOUT, "node_modules/husky/bin.js")], { cwd: dir });
    husky();
    const [{ state, manual }] = ctxJson(root, "hooks install").repositories;
    expect([state, manual.files, git(dir, "status --porcelain")]).toEqual([
      "missing",
      [join(dir, ".husky/post-merge")],
      "",
    ]);
    husky();
    commit(dir, { ...tasks("husked"), ".husky/post-merge": `${manual.line}\necho merged\n` });
    await refreshed(root, "husked");
    expect(states(root)).toEqual(["active"]);
    ctx(root, "hooks uninstall");
    expect([fs.readdirSync(join(dir, ".husky")), git(dir, "status --porcelain")]).toEqual([["_", "post-merge"], ""]);
  });

  test("status sees core.hooksPath, lefthook and a shared folder", () => {
    const { root, dir } = workspace();
    ctx(root, "hooks install");
    fs.renameSync(join(dir, ".git/hooks/post-commit"), join(dir, ".git/hooks/post-commit.old"));
    write(dir, { ".git/hooks/post-commit": '#!/bin/sh\n[ "$LEFTHOOK" = 0 ] && exit 0\n' });
    expect(states(root)).toEqual(["bypassed"]);
    git(dir, "config core.hooksPath .githooks");
    expect(states(root)).toEqual(["bypassed"]);
    ctx(root, "hooks install");
    expect([states(root), git(dir, "status --porcelain")]).toEqual([["active"], ""]);
    const shared = folder();
    git(dir, `config core.hooksPath ${shared}`);
    expect([ctx(root, "hooks install").stdout, fs.readdirSync(shared)]).toEqual([
      expect.stringContaining("Add this line"),
      [],
    ]);
  });

  test("the settings that install prints for lefthook count, unless the hook may skip them", () => {
    const { root, dir } = workspace();
    const reset = (files) =>
      write(dir, { ".git/hooks/post-commit": '#!/bin/sh\n[ "$LEFTHOOK" = 0 ] && exit 0\n', ...files });
    reset({});
    const [settings] = /^post-commit:[\s\S]+/m.exec(ctx(root, "hooks install").stdout);
    expect(YAML.parse(settings)).toEqual({
      "post-commit": { commands: { ctx: { run: expect.stringContaining("/ctx/hook") } } },
    });
    reset({ "lefthook-local.yml": settings, "lefthook.yml": "post-commit:\n  commands:\n    a:\n      skip: true\n" });
    expect(states(root)).toEqual(["active"]);
    reset({ "lefthook.yml": "post-commit:\n  piped: true\n" });
    expect(states(root)).toEqual(["bypassed"]);
  });

  test("a mistyped refresh is no failure, and outside a workspace it leaves nothing", () => {
    const [{ root }, empty] = [workspace(), folder()];
    expect([ctx(root, "refresh typo").status, ctx(empty, "refresh").status]).toEqual([2, 1]);
    expect([ctxJson(root, "hooks status").failures, fs.readdirSync(empty)]).toEqual([[], []]);
  });

  test("a workspace that commits its outputs is not dirtied by its own hook", async () => {
    const root = folder();
    commit(root, { "projects/app/tasks.md": "- [ ] T1 plain" });
    for (const args of ["hooks install", "dashboard", "refresh"]) ctx(root, args);
    await sleep(1100);
    commit(root);
    await eventually(() => expect(read(root, "state/.cache/refresh/log")).toContain("wrote 0 files"));
    expect(git(root, "status --porcelain")).toBe("");
  });

  test("a failure is logged, and a workspace that is gone is not made again", async () => {
    const dir = folder();
    commit(dir, tasks("a"));
    const root = folder({ "projects/.keep": "" });
    for (const args of [`add ${dir}`, "hooks install"]) ctx(root, args);
    write(root, { "BaseContext.yaml": "rules: 1" });
    commit(dir);
    await eventually(() => expect(ctx(root, "hooks status").stdout).toMatch(/failed: BaseContext.yaml:1/));
    fs.rmSync(root, { recursive: true, maxRetries: 9 });
    commit(dir);
    await sleep(400);
    expect(fs.existsSync(root)).toBe(false);
  });

  test("20 commits in 5 repositories at once end in the right backlog", async () => {
    const root = folder();
    const dirs = [1, 2, 3, 4, 5].map((n) => join(root, `projects/p${n}`));
    for (const dir of dirs) commit(dir, tasks("0"));
    ctx(root, "hooks install");
    const script = 'for n in 1 2 3 4; do echo "- [ ] T1 v$n" >tasks.md; git commit -qam a; sleep 0.1; done';
    const outputs = await Promise.all(dirs.map((cwd) => promisify(execFile)("sh", ["-c", script], { cwd })));
    expect(outputs).toEqual(Array(5).fill({ stdout: "", stderr: "" }));
    await eventually(() =>
      expect(YAML.parse(read(root, "state/backlog.yaml")).items.map(({ title }) => title)).toEqual(Array(5).fill("v4")),
    );
    await refreshed(root, "v4");
  });

  test("a refresh killed at any moment leaves no torn file and no lock in the way", async () => {
    const root = folder(
      Object.fromEntries(
        Array.from({ length: 20 }, (_, n) => [`projects/p${n}/tasks.md`, "- [ ] a task\n".repeat(300)]),
      ),
    );
    const started = Date.now();
    ctx(root, "refresh");
    const [duration, whole] = [Date.now() - started, read(root, "state/backlog.yaml").length];
    for (const percent of fc.sample(fc.noBias(fc.integer({ min: 25, max: 100 })), 8)) {
      const child = spawn(process.execPath, [CLI, "refresh", "--force"], {
        cwd: root,
        timeout: Math.ceil((duration * percent) / 100),
        killSignal: "SIGKILL",
      });
      await new Promise((resolve) => child.on("exit", resolve));
      expect(read(root, "state/backlog.yaml")).toHaveLength(whole);
      for (let n = 0; n < 20; n++) expect(JSON.parse(read(root, `reports/projects/p${n}.json`)).name).toBe(`p${n}`);
    }
    expect(ctxJson(write(root, { "projects/p0": null }), "refresh").removed).toEqual([
      join(root, "reports/projects/p0.md"),
    ]);
    expect(snapshot(root).filter(([path]) => /ctx-tmp|lock./.test(path))).toEqual([]);
  });
});
