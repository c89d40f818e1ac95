import { join } from "node:path";
import { expect, test } from "vitest";
import { inApp, scanApp } from "../formats/support.js";
import { ctx, ctxJson } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, daysAgo, folder, read } from "../support/workspace.js";

const boxes = (marks) => [...marks].map((mark, index) => `- [${mark}] Chore ${"abcdefgh"[index]}\n`).join("");
const prose = "A line of prose.\n".repeat(60);
const unreadIn = async (files, config?) =>
  (await scanApp(files, config)).unread.map(({ file }) => file.slice("projects/app/".length));

test.each([
  ["TODO.md", `${prose}${boxes(" ")}`],
  ["docs/MILESTONES.md", boxes("  ")],
  [".github/launch.md", `# Launch\n${boxes("xx    ")}`],
  ["开发计划.md", `# 计划\n${boxes("     ")}`],
  [".kiro/steering/roadmap.md", boxes("x ")],
])("%s is named", async (path, text) => {
  expect(await unreadIn({ [path]: text })).toEqual([path]);
});

test.each([
  ["TODO.md", boxes("xx")],
  ["CONTRIBUTING.md", boxes("      ")],
  [".github/pull_request_template.md", boxes("      ")],
  [".claude/commands/tasks.md", boxes("      ")],
  ["docs/archive/TODO.md", boxes("  ")],
  ["docs/idea.md", `${prose}${boxes("x    ")}`],
  ["specs/001-a/checklists/ux.md", boxes("      ")],
])("%s is not named", async (path, text) => {
  expect(await unreadIn({ [path]: text })).toEqual([]);
});

test("a list that repeats the tasks that are read is not named", async () => {
  expect(await unreadIn({ "tasks.md": list("  "), "docs/TODO.md": list("  ") })).toEqual([]);
});

test("a folder stands for many lists, and the advice reads them all", async () => {
  const files = Object.fromEntries(["a", "b", "c"].map((name) => [`docs/features/${name}/tasks.md`, boxes(" ")]));
  const advice = /rules: .*/.exec(ctx(folder(inApp({ ...files, "go.mod": "" })), "status app").stderr)[0];
  expect([await unreadIn(files), await unreadIn(files, advice)]).toEqual([["docs/features"], []]);
});

test("a file that cannot be read is unread work", async () => {
  expect(await unreadIn({ ".taskmaster/tasks/tasks.json": "{ broken" })).toEqual([".taskmaster/tasks/tasks.json"]);
});

test.each([{ "tasks.md": list("x") }, {}])(
  "no answer calls a project with unread work finished or empty: %j",
  (files) => {
    const root = folder();
    commit(join(root, "projects/app"), { ...files, "TODO.md": boxes(" ") }, { date: daysAgo(90) });
    ctx(root, "analyze");
    const said = ["", "status app", "next", "list"].map((command) => ctx(root, command).stdout);
    const reports = ["INDEX.md", "app.md"].map((name) => read(root, "reports/projects", name));
    expect([...said, ...reports].join("\n")).not.toMatch(/no task(?:s| lists| files)|finished|are done|100%/i);
    expect(ctxJson(root, "status").projects[0]).toMatchObject({ activity: "idle", unread: 1 });
  },
);

test("check names what is unread, and passes", () => {
  const { stdout, status } = ctx(folder(inApp({ "go.mod": "", "TODO.md": boxes(" ") })), "check");
  expect([stdout, status]).toEqual(["projects/app/TODO.md: not read: it has 1 open task\nNo findings.\n", 0]);
});

test("the notes on many projects are three short lines at most", () => {
  const root = folder(
    Object.fromEntries(
      [..."abcdef"].flatMap((name) =>
        ["TODO.md", "tasks.md"].map((file) => [`projects/${name}/${file}`, `- [ ] ${file} (depends on T9)`]),
      ),
    ),
  );
  commit(join(root, "projects/a"));
  const { stderr } = ctx(root, "status");
  expect([stderr.trim().split("\n").length <= 3, stderr.length < 400]).toEqual([true, true]);
});

test("a tracker beside several checkouts is read, and they keep their names", () => {
  const code = folder({ "product/.beads/issues.jsonl": '{"id":"p-1","title":"Ship both"}' });
  commit(join(code, "product/svc"), { "tasks.md": list(" ") });
  expect(ctxJson(join(code, "product"), "list").items.map(({ uid }) => uid)).toEqual(["product#p-1", "svc#T1"]);
});

test("the workspace's own files are found in any letter case", () => {
  const root = folder({
    "basecontext.yaml": "wip_limits: { daily_tasks_max: 1 }",
    "State/Carryover.yaml": "items: [{ uid: 'app#T2' }]",
    "Projects/app/tasks.md": list("  "),
  });
  expect(ctxJson(root, "next").items.map(({ uid }) => uid)).toEqual(["app#T2"]);
});

test("a table row with a ticked box in any cell is done", async () => {
  const table = "| ID | Task | Notes |\n|---|---|---|\n| T001 | Migrate | [x] |\n| T002 | Seed | ask |\n";
  expect((await scanApp({ "tasks.md": table })).items.map(({ status }) => status)).toEqual(["done", "open"]);
});
