import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { portfolioOf } from "../support/portfolio.js";
import { CLI, codes, folder, onWindows, read, TASKS, uids, write } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";

describe.skipIf(onWindows)("faults", () => {
  const many = (amount) =>
    Object.fromEntries(
      Array.from({ length: amount }, (_, n) => [`projects/p${n}/tasks.md`, "- [ ] a task\n".repeat(500)]),
    );

  /** Permissions do not bind root. */
  function ctxAsUser(root, args) {
    const copy = folder({ "package.json": '{"type":"module"}' });
    fs.cpSync(dirname(CLI), join(copy, "dist"), { recursive: true });
    for (const path of [process.env.CTX_TEST_SCRATCH, copy, root]) fs.chmodSync(path, 0o755);
    return spawnSync(process.execPath, [join(copy, "dist/cli.js"), ...args], {
      cwd: root,
      encoding: "utf8",
      ...(process.getuid() === 0 && { uid: 65534, gid: 65534 }),
    });
  }

  test("a disk that fills up leaves the last backlog whole", () => {
    const root = folder({ ...many(2), "state/backlog.yaml": "old" });
    const { status, stderr } = spawnSync(
      "sh",
      ["-c", 'trap "" XFSZ; ulimit -f 16; exec "$@"', "sh", process.execPath, CLI, "scan"],
      { cwd: root, encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Cannot write .*backlog.yaml: /)]);
    expect([read(root, "state/backlog.yaml"), fs.readdirSync(join(root, "state"))]).toEqual([
      "old",
      [".cache", "backlog.yaml"],
    ]);
  });

  test("a read-only state/ stops a scan, and no question", () => {
    const root = folder({ [TASKS]: TWO, "state/backlog.yaml": "old" });
    fs.chmodSync(join(root, "state"), 0o555);
    const [scan, next] = [ctxAsUser(root, ["scan"]), ctxAsUser(root, ["next"])];
    fs.chmodSync(join(root, "state"), 0o755);
    expect([scan.status, scan.stderr, next.status, read(root, "state/backlog.yaml")]).toEqual([
      2,
      expect.stringContaining("permission denied"),
      0,
      "old",
    ]);
  });

  test("an unreadable folder is named, and the rest is read", () => {
    const root = folder({ [TASKS]: TWO, "projects/app/specs/002-y/tasks.md": TWO });
    fs.chmodSync(join(root, "projects/app/specs/002-y"), 0);
    const backlog = JSON.parse(ctxAsUser(root, ["scan", "--json", "--output", "/dev/null"]).stdout);
    fs.chmodSync(join(root, "projects/app/specs/002-y"), 0o755);
    expect([uids(backlog).length, codes(backlog)]).toEqual([2, ["unreadable"]]);
  });

  test("files that vanish or change in mid-scan", async () => {
    const root = folder({ [TASKS]: TWO, "projects/app/tasks.md": TWO });
    const portfolio = await portfolioOf(root);
    write(root, { [TASKS]: null, "projects/app/tasks.md": "- [ ] T9 new" });
    const [{ tasks, diagnostics }] = await portfolio.works();
    expect([tasks.map(({ item }) => item.uid), diagnostics]).toMatchObject([
      ["app#T9"],
      [{ file: TASKS, message: "not read: it does not exist" }],
    ]);
  });

  test("Ctrl-C says so, and leaves the backlog and no lock", async () => {
    const root = folder({ ...many(300), "state/backlog.yaml": "old" });
    const child = spawn(process.execPath, [CLI, "scan"], { cwd: root });
    const said = child.stderr.toArray();
    const ended = new Promise((resolve) => child.on("exit", resolve));
    while (!fs.existsSync(join(root, "state/.cache/lock"))) await sleep(2);
    child.kill("SIGINT");
    expect([await ended, `${await said}`]).toEqual([130, expect.stringContaining("Interrupted")]);
    expect([read(root, "state/backlog.yaml"), fs.readdirSync(join(root, "state/.cache/lock"))]).toEqual(["old", []]);
  });
});
