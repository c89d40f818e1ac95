import { execFile, spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { ctx, ctxJson } from "../../support/cli.js";
import { CLI, commit, folder, git, onWindows, read, snapshot, write } from "../../support/workspace.js";
import { eventually, installed, refreshed, tasks, workspace } from "./support.js";

describe.skipIf(onWindows)("refreshing", () => {
  test("a mistyped name is not logged as a failure", () => {
    const { root } = workspace();
    expect([ctx(root, "refresh typo").status, ctxJson(root, "hooks status").failures]).toEqual([2, []]);
  });

  test("outside a workspace it leaves nothing", () => {
    const empty = folder();
    expect([ctx(empty, "refresh").status, fs.readdirSync(empty)]).toEqual([1, []]);
  });

  test("a failure is logged", async () => {
    const { root, dir } = installed();
    write(root, { "BaseContext.yaml": "rules: 1" });
    commit(dir);
    await eventually(() => expect(ctx(root, "hooks status").stdout).toMatch(/failed: BaseContext.yaml:1/));
  });

  test("a workspace that is gone is not made again", async () => {
    const [{ dir }, root] = [workspace(), folder({ "projects/.keep": "" })];
    for (const args of [["add", dir], "hooks install"]) ctx(root, args);
    fs.rmSync(root, { recursive: true });
    commit(dir);
    await sleep(400);
    expect(fs.existsSync(root)).toBe(false);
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
