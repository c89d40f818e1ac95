import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import {
  CHECKOUT,
  CLI,
  codes,
  ctx,
  ctxJson,
  folder,
  onWindows,
  read,
  snapshot,
  TASKS,
  uids,
  write,
} from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";
const backlogIn = (root) => read(root, "state/backlog.yaml").replace(/^generated_at.*\n/, "");

test("it writes the backlog from any folder, without git, and changes no project", () => {
  const root = folder({ [TASKS]: TWO });
  const before = snapshot(join(root, "projects"));
  expect(ctx(root, "scan", { PATH: "" })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "Scanned 1 files, found 2 tasks (1 open, 1 done)\nWrote state/backlog.yaml\n",
  });
  const first = backlogIn(root);
  expect(ctx(join(root, dirname(TASKS)), "scan").stdout).toContain(join(root, "state/backlog.yaml"));
  expect(ctx(folder(), ["scan", "-C", root]).status).toBe(0);
  expect([backlogIn(root), snapshot(join(root, "projects"))]).toEqual([first, before]);
});

test("--projects and --output need no workspace, and leave nothing else", () => {
  const root = folder({ "code/app/tasks.md": TWO });
  const answer = ctxJson(root, "scan --projects code --output out.yaml");
  expect(answer).toMatchObject({
    schema_version: 1,
    summary: { tasks: 2 },
    items: YAML.parse(read(root, "out.yaml")).items,
  });
  expect(fs.readdirSync(root)).toEqual(["code", "out.yaml"]);
});

test("diagnostics go to stderr, the first few unless --verbose", () => {
  const root = folder({ [TASKS]: "- [ ] T1 a\n".repeat(9) });
  expect(ctx(root, "scan").stderr).toMatch(
    /^projects\/app\/specs\/001-x\/tasks.md:2: T1 is already.*\n(.*\n){4}… and 3 more/,
  );
  expect(ctx(root, "scan --verbose").stderr.trim().split("\n")).toHaveLength(8);
});

test("no projects exits with 1, and keeps the old backlog", () => {
  const root = folder({ "projects/.keep": "", "state/backlog.yaml": "old" });
  expect(ctx(root, "scan")).toMatchObject({ status: 1, stderr: expect.stringContaining("ctx add") });
  expect([ctxJson(root, "scan").error.code, read(root, "state/backlog.yaml")]).toEqual(["no-projects", "old"]);
});

test.each([
  [
    "a: 1\nwip_limits:\n  daily_tasks_max: many\n",
    /BaseContext.yaml:3: wip_limits.daily_tasks_max must be .*"many".*\n.*\n +daily_tasks_max: 5/,
  ],
  ["rules:\n  task_id_pattern: '('\n", /:2: rules.task_id_pattern must be/],
  ["rules:\n  exclude:\n    - ok\n    - ../up\n", /:4: rules.exclude must be/],
  ["timezone: Mars/Base\n", /:1: timezone must be/],
  ["rules: [a]\n", /:1: rules must be a mapping/],
  ["a: [\n", /not valid YAML/],
])("bad configuration exits with 2: %j", (config, message) => {
  const { status, stderr } = ctx(folder({ [TASKS]: TWO, "BaseContext.yaml": config }), "scan");
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each(["scan --nope", "nope", "-C missing scan", "list --limit 0", "scan --output projects"])(
  "ctx %s exits with 2 and no stack",
  (args) => {
    const { status, stderr } = ctx(folder({ [TASKS]: TWO }), args);
    expect([status, /^\s+at /m.test(stderr)]).toEqual([2, false]);
  },
);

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

describe("the cache", () => {
  test.each([
    ["nothing", {}],
    ["the backlog", { "state/backlog.yaml": "edited" }],
    ["a task", { [TASKS]: "- [ ] T7 new" }],
    ["a plan", { "projects/app/specs/002-y/plan.md": "" }],
    ["the format", { "projects/app/.specify/a": "" }],
    ["the configuration", { "BaseContext.yaml": "rules: { parallel_is_p1: false }" }],
    ["the carryover", { "state/carryover.yaml": "items: [{ uid: 'app#z/T2' }]" }],
  ])("changes no result when %s has changed", async (_, change) => {
    const root = folder({
      [TASKS]: TWO,
      "projects/app/specs/002-y/spec.md": "",
      "projects/app/specs/z/tasks.md": "- [ ] T1 [P] a\n- [ ] T2 b\n- [ ] T2 c",
    });
    const results = () => [ctx(root, "scan").output, backlogIn(root), ctx(root, "next").output];
    await sleep(100);
    results();
    write(root, change);
    await sleep(100);
    const remembered = results();
    write(root, { "state/.cache": null });
    expect(remembered).toEqual(results());
  });

  test("notices an edit that keeps the size and the modification time", async () => {
    const root = folder({ [TASKS]: TWO });
    const backdate = () => fs.utimesSync(join(root, TASKS), 1000, 1000);
    backdate();
    await sleep(100);
    ctx(root, "scan");
    expect(read(root, "state/.cache/files")).toContain("one");
    write(root, { [TASKS]: TWO.replace("one", "uno") });
    backdate();
    await sleep(100);
    expect(ctxJson(root, "scan").items[0].title).toBe("uno");
  });

  test.each([(text) => text.slice(0, -9), (text) => text.replace("one", "uno"), (text) => `0${text}`, () => ""])(
    "is rebuilt when damaged: %s",
    async (damage) => {
      const root = folder({ [TASKS]: TWO });
      await sleep(100);
      ctx(root, "scan");
      const [backlog, cache] = [backlogIn(root), read(root, "state/.cache/files")];
      ctx(
        write(root, {
          "state/.cache/files": damage(cache),
          "state/.cache/last-scan": damage(read(root, "state/.cache/last-scan")),
          "state/backlog.yaml": null,
        }),
        "scan",
      );
      expect([backlogIn(root), read(root, "state/.cache/files"), read(root, "state/.cache/.gitignore")]).toEqual([
        backlog,
        cache,
        "*\n",
      ]);
    },
  );
});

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
    const { survey } = await import("../../src/scan/survey.js");
    const { readPortfolio } = await import("../../src/scan/load-portfolio.js");
    const { openWorkspace } = await import("../../src/workspace/workspace.js");
    const root = folder({ [TASKS]: TWO, "projects/app/tasks.md": TWO });
    const workspace = await openWorkspace({ cwd: root });
    const found = await survey(workspace);
    write(root, { [TASKS]: null, "projects/app/tasks.md": "- [ ] T9 new" });
    const { tasks, diagnostics } = await readPortfolio(workspace, found);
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
