import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, git, onWindows, read, snapshot, write } from "../support/workspace.js";

const A = "specs/001-a/tasks.md";
const repository = () => {
  const root = folder();
  return { root, dir: join(root, "projects/app") };
};
const told = (root, args = "--since all") =>
  ctxJson(root, `log ${args}`).events.map(({ uid, event }) => `${event} ${uid.split("#")[1]}`);

test("the four events, with who and when", () => {
  const { root, dir } = repository();
  commit(dir, { [A]: "- [ ] T1 a\n- [x] T2 b\n- [ ] T3 c" }, { date: daysAgo(20) });
  const at = daysAgo(2);
  const hash = commit(dir, { [A]: "- [x] T1 a\n- [ ] T2 b" }, { date: at, author: "Second" });
  expect(told(root, "--since 30d --until 10d")).toEqual([
    "added 001-a/T1",
    "added 001-a/T2",
    "done 001-a/T2",
    "added 001-a/T3",
  ]);
  expect(told(root, "")).toEqual(["removed 001-a/T3", "done 001-a/T1", "reopened 001-a/T2"]);
  expect(ctxJson(root, "log").events[1]).toEqual({
    uid: "app#001-a/T1",
    event: "done",
    title: "a",
    at,
    commit: hash,
    author: "Second",
    project: "app",
    feature: "001-a",
  });
  expect(ctx(root, "log --since soon").status).toBe(2);
});

test("days are those of the configured time zone", () => {
  const { root, dir } = repository();
  commit(dir, { [A]: "- [x] T1 <b>a</b>" }, { date: "2026-01-05T20:00:00Z" });
  write(root, { "BaseContext.yaml": "timezone: Asia/Tokyo" });
  expect(ctx(root, "log --since 2026-01-06 --until 2026-01-06 --markdown").stdout).toContain(
    "## 2026-01-06\n\n### app\n\n- **done** `001-a/T1` &lt;b>a&lt;/b>\n",
  );
  expect(told(root, "--until 2026-01-05")).toEqual([]);
});

test("moving, rewording, renumbering, renaming and archiving are no events", () => {
  const { root, dir } = repository();
  commit(dir, { [A]: "## One\n- [x] T1 a\n- [ ] T2 b\n- [ ] loose" }, { date: daysAgo(20) });
  commit(dir, { [A]: "## Two\n- [ ] loose\n- [ ] T2 b, reworded\n- [x] T1 a" });
  commit(dir, { [A]: "- [ ] loose\n- [ ] T1 b, reworded\n- [x] T2 a" });
  commit(dir, { "specs/001-a": null, "specs/007-other/tasks.md": "- [ ] loose\n- [ ] T1 b again\n- [x] T2 a" });
  commit(dir, { "specs/007-other": null, "specs/archive/007-other/tasks.md": read(dir, "specs/007-other/tasks.md") });
  expect(told(root, "")).toEqual([]);
  expect(told(root)).toContain("done archive/007-other/T2");
});

test.each([
  [
    "names a dependency",
    "- [x] T1 Model\n- [x] T2 Service (after T1)",
    "- [ ] T1 Schema\n- [x] T2 Model\n- [x] T3 Service (after T2)",
    ["added 001-a/T1"],
  ],
  [
    "is reworded",
    "- [x] 1. Create models\n- [ ] 2. API",
    "- [ ] 1. Add migrations\n- [x] 2. Create data models\n- [ ] 3. API",
    ["added 001-a/1"],
  ],
  [
    "takes the number of finished work",
    "- [x] T1 Create models",
    "- [ ] T1 Add migrations",
    ["removed 001-a/T1", "added 001-a/T1"],
  ],
  [
    "only looks like one that left",
    "- [ ] T1 Add the login page",
    "- [ ] T2 Add the logout page",
    ["removed 001-a/T1", "added 001-a/T2"],
  ],
])("a task with a new number that %s", (_, before, after, events) => {
  const { root, dir } = repository();
  commit(dir, { [A]: before }, { date: daysAgo(20) });
  commit(dir, { [A]: after });
  expect(told(root, "")).toEqual(events);
});

test("a merge doubles nothing, and credits the branch's commit", () => {
  const { root, dir } = repository();
  const text = (first, last) => `- [${first}] T1 a\n\n\n\n- [${last}] T2 b\n`;
  commit(dir, { [A]: text(" ", " ") }, { date: daysAgo(20) });
  git(dir, "checkout -b topic");
  const ticked = commit(dir, { [A]: text("x", " ") }, { date: daysAgo(3) });
  git(dir, "checkout main");
  commit(dir, { [A]: text(" ", "x") }, { date: daysAgo(2) });
  git(dir, "merge --no-ff topic");
  expect(ctxJson(root, "log").events).toMatchObject([{ uid: "app#001-a/T1", commit: ticked }, { uid: "app#001-a/T2" }]);
});

test("replaying the events gives today's tasks, after any history", () => {
  const task = fc
    .tuple(fc.constantFrom(" ", "x"), fc.constantFrom("", "T1 ", "T2 ", "T3 "), fc.constantFrom("a", "b", "c"))
    .map(([mark, id, title]) => `- [${mark}] ${id}${title}\n`);
  const edit = fc.tuple(
    fc.constantFrom(A, "specs/002-a/tasks.md", ".specify/specs/001-a/tasks.md"),
    fc.array(task, { maxLength: 5 }),
    fc.nat(9),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 3, maxLength: 8 }), (edits) => {
      const { root, dir } = repository();
      for (const [path, tasks, days] of edits) commit(dir, { [path]: tasks.join("") }, { date: daysAgo(days) });
      const replayed = {};
      for (const { uid, event } of ctxJson(root, "log --since all").events)
        replayed[uid] = { added: "open", reopened: "open", done: "done" }[event];
      expect(replayed).toEqual(Object.fromEntries(ctxJson(root, "scan").items.map(({ uid, status }) => [uid, status])));
    }),
    { numRuns: 12 },
  );
});

test("status shows the last progress and idle features, in plain folders of one repository too", () => {
  const root = folder();
  const at = daysAgo(40);
  commit(
    root,
    { [`projects/a/${A}`]: "- [x] T1 a\n- [ ] T2 b\n- [ ] T3 c", "projects/a/specs/002-b/spec.md": "# B" },
    { date: at },
  );
  commit(root, { [`projects/b/${A}`]: "- [ ] T1 a" });
  expect(ctxJson(root, "status").projects).toMatchObject([
    { last_progress: at, idle_features: 2 },
    { last_progress: null, idle_features: 0 },
  ]);
  write(root, { [`projects/a/${A}`]: "- [x] T1 a\n- [x] T2 b\n- [ ] T3 c" });
  expect(ctxJson(root, "status a").features.map(({ idle_since }) => idle_since)).toEqual([null, at]);
});

describe("what cannot be known gives a note, and .git stays as it is", () => {
  const cloned = (flags) => (dir) => {
    const origin = folder();
    for (const marks of ["  ", "x ", "xx"]) commit(origin, { [A]: `- [${marks[0]}] T1 a\n- [${marks[1]}] T2 b` });
    git(folder(), `clone ${flags} ${pathToFileURL(origin)} ${dir}`);
  };
  const detached = (dir) => git(dir, `checkout ${commit(dir, { [A]: "- [ ] T1 a" })}`);
  const distrusted = (dir) => execFileSync("chown", ["-R", "65534", commit(dir, { [A]: "- [ ] T1 a" }) && dir]);
  test.each([
    ["no git repository", (dir) => write(dir, { [A]: "- [ ] T1 a" }), []],
    ["no commits", (dir) => git(write(dir, { [A]: "- [ ] T1 a" }), "init"), []],
    ["shallow clone", cloned("--depth 2"), ["done 001-a/T2"]],
    ["gaps", cloned("--filter=blob:none"), []],
    ["no history", cloned("--filter=tree:0"), []],
    ["detached", detached, ["added 001-a/T1"]],
    ...(process.getuid?.() === 0 ? [["distrusts", distrusted, []]] : []),
  ])("%s", (note, make, events) => {
    const { root, dir } = repository();
    make(dir);
    const before = snapshot(dir);
    expect(told(root, "--since all --branches")).toEqual(events);
    expect(ctx(root, "log")).toMatchObject({ status: 0, stderr: expect.stringContaining(note) });
    expect(snapshot(dir)).toEqual(before);
  });
});

test.skipIf(onWindows)("no program that a repository names is run", () => {
  const { root, dir } = repository();
  const trap = join(write(root, { trap: `#!/bin/sh\ntouch ${root}/ran\n` }), "trap");
  commit(dir, { [A]: "- [ ] T1 a", ".gitattributes": "* filter=a diff=a", git: read(trap) });
  git(dir, "checkout -b topic");
  commit(dir, { [A]: "- [x] T1 a" });
  git(dir, "checkout main");
  for (const key of [
    "core.fsmonitor",
    "core.pager",
    "filter.a.clean",
    "filter.a.smudge",
    "diff.a.textconv",
    "diff.external",
    "gpg.program",
  ])
    git(dir, `config ${key} ${trap}`);
  git(dir, "config log.showSignature true");
  const before = snapshot(dir);
  for (const args of ["scan --branches", "log --branches", "status", "analyze", "dashboard", "hooks status"]) {
    expect(ctx(root, args, { PATH: `.${delimiter}${process.env.PATH}`, GIT_DIR: "/nowhere" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  }
  expect([existsSync(join(root, "ran")), snapshot(dir)]).toEqual([false, before]);
});

test.skipIf(onWindows)(
  "git runs a few times a repository, not at all for a scan, and not again for the same commit",
  () => {
    const { root, dir } = repository();
    for (let n = 0; n < 12; n++) commit(dir, { [`specs/0${n}-a/tasks.md`]: `- [ ] T1 a${n}` });
    const real = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
    write(root, { "bin/git": `#!/bin/sh\necho >>${root}/calls\nexec ${real} "$@"\n` });
    const calls = (args) =>
      ctx(write(root, { calls: "" }), args, { PATH: join(root, "bin") }) && read(root, "calls").length;
    expect([calls("scan"), calls("log"), calls("log")]).toEqual([0, 3, 0]);
  },
);

test("a plain project keeps its history when its folder is renamed", () => {
  const root = folder();
  commit(root, { [`projects/old/${A}`]: "- [x] T1 a" }, { date: daysAgo(20) });
  git(root, "mv projects/old projects/new");
  commit(root);
  expect([told(root, ""), told(root)]).toEqual([[], ["added 001-a/T1", "done 001-a/T1"]]);
});

test("a project folder keeps its history when the log was read between its renaming and the commit", () => {
  const root = folder({ "BaseContext.yaml": "", ".gitignore": "state" });
  commit(root, { [`projects/old/${A}`]: "- [ ] T1 a" }, { date: daysAgo(20) });
  git(root, "mv projects/old projects/new");
  told(root);
  commit(root, {}, { date: daysAgo(2) });
  expect(ctxJson(root, "log --since all").events.map(({ at }) => at.slice(0, 10))).toEqual([daysAgo(20).slice(0, 10)]);
});
