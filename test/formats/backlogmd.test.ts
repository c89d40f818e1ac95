import { expect, test } from "vitest";
import { detailsIn, faults, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const task = (id, status, more = "", body = "") =>
  `---\nid: ${id}\ntitle: Task ${id}\nstatus: ${status}\n${more}---\n${body}`;
const CRITERIA = "## Acceptance Criteria\n<!-- AC:BEGIN -->\n- [ ] #1 It works\n<!-- AC:END -->\n";
const files = {
  "backlog/config.yml": 'statuses: ["Idea", "To Do", "Review", "Shipped"]\ntask_prefix: "ops"\n',
  "backlog/tasks/ops-1 - A.md": task("ops-1", "Shipped"),
  "backlog/tasks/ops-2 - B.md": task(
    "OPS-2",
    "Review",
    "assignee: @sam\npriority: high\nlabels:\n  - café\nmilestone: v1\n",
    CRITERIA,
  ),
  "backlog/tasks/ops-3 - C.md": task("OPS-3", "To Do", "dependencies: [ops-002, OPS-9]\n"),
  "backlog/tasks/ops-3.1 - D.md": task("OPS-3.1", "Idea", "parent_task_id: ops-3\n"),
  "backlog/tasks/ops-4 - E.md": task("OPS-4", "Won't Do"),
  "backlog/tasks/ops-5 - F.md": task("OPS-5", "Limbo", "title: Fix: the login\n"),
  "backlog/tasks/ops-6 - Newer.md": task("OPS-6", "To Do", "created_date: '2026-02-01'\n"),
  "backlog/tasks/ops-6 - Older.md": task("OPS-6", "To Do", "created_date: '2026-01-01'\n"),
  "backlog/tasks/ops-7 - G.md": "# No front matter\n",
  "backlog/completed/ops-9 - H.md": task("OPS-9", "To Do"),
  "backlog/completed/doc-1 - Notes.md": task("doc-1", "Done"),
  "backlog/archive/tasks/ops-2 - Former.md": task("OPS-2", "To Do", "title: Former\n"),
  "backlog/drafts/ops-8 - Draft.md": task("OPS-8", "To Do"),
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "OPS-2~2 open archived 'Former' backlog/archive/tasks/ops-2 - Former.md:2",
      "OPS-9 done 'Task OPS-9' backlog/completed/ops-9 - H.md:2",
      "OPS-1 done 'Task ops-1' backlog/tasks/ops-1 - A.md:2",
      "OPS-2 in_progress ready 'Task OPS-2' P1 [café] (v1) backlog/tasks/ops-2 - B.md:2",
      "OPS-3 open 'Task OPS-3' after OPS-2,OPS-9 backlog/tasks/ops-3 - C.md:2",
      "OPS-3.1 open 'Task OPS-3.1' under OPS-3 backlog/tasks/ops-3.1 - D.md:2",
      "OPS-4 cancelled 'Task OPS-4' backlog/tasks/ops-4 - E.md:2",
      "OPS-5 open 'Fix: the login' backlog/tasks/ops-5 - F.md:2",
      "OPS-6~2 open ready 'Task OPS-6' backlog/tasks/ops-6 - Newer.md:2",
      "OPS-6 open ready 'Task OPS-6' backlog/tasks/ops-6 - Older.md:2",
      "unknown-status backlog/tasks/ops-5 - F.md:4",
      "duplicate-id backlog/tasks/ops-6 - Newer.md:2",
      "bad-record backlog/tasks/ops-7 - G.md:1",
    ]
  `);
});

testAsEveryFormat("backlogmd", files, {
  change: { "backlog/tasks/ops-5 - F.md": null, "backlog/completed/ops-5 - Renamed.md": task("ops-5", "Shipped") },
  events: ["done OPS-5"],
});

test("show gives the criteria without the tool's comments", () => {
  expect(detailsIn(files, "OPS-2")).toBe("## Acceptance Criteria\n- [ ] #1 It works");
});

test("a backlog/ without a configuration is not the tool's", async () => {
  expect(await scanApp({ "backlog/tasks/task-1 - A.md": task("TASK-1", "To Do") }).then(resultOf)).toEqual([]);
});

test("backlog_directory moves the root, but not out of the project", async () => {
  const moved = {
    "work/board/tasks/task-1 - A.md": task("TASK-1", "To Do"),
    "../other/tasks/task-2 - B.md": task("TASK-2", "To Do"),
  };
  expect(await scanApp({ ...moved, "backlog.config.yml": "backlog_directory: ./work/board/" }).then(standings)).toEqual(
    ["TASK-1 open ready"],
  );
  const outside = await scanApp({ ...moved, "backlog.config.yml": "backlog_directory: ../other" });
  expect(resultOf(outside)).toEqual(["bad-settings backlog.config.yml:1"]);
});

test.each([
  [
    "a merge conflict",
    "---\nid: TASK-1\n<<<<<<< HEAD\nstatus: Done\n=======\nstatus: To Do\n>>>>>>> side\n---\n",
    "merge-conflict",
    3,
  ],
  ["front matter that was cut off", "---\nid: TASK-1\nstatus: Done\n", "bad-record", 1],
  ["a stray line", "---\nid: TASK-1\nstray\nstatus: Done\n---\n", "bad-record", 3],
])("a task with %s is kept, and the line is named", async (_, text, code, line) => {
  const backlog = await scanApp({ ".backlog/config.yml": "", ".backlog/tasks/task-1.md": text });
  expect([...standings(backlog), ...faults(backlog)]).toEqual([
    "TASK-1 done",
    `${code} .backlog/tasks/task-1.md:${line}`,
  ]);
});

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));
const board = (config, ...tasks) => ({
  "backlog/config.yml": config,
  ...Object.fromEntries(
    tasks.map(([status, more], at) => [`backlog/tasks/task-${at + 1}.md`, task(`TASK-${at + 1}`, status, more)]),
  ),
});

test.each([
  ["To Do, Shipped, Cancelled", "Shipped", "done"],
  ["To Do, Live, Blocked", "Live", "done"],
  ["To Do, Signed off", "Signed off", "done"],
  ["To Do, QA Passed", "QA Passed", "done"],
  ["To Do, Done, Archived", "Archived", "done"],
  ["To Do, Done", "Completed", "done"],
  ["To Do, Done, To Review", "To Review", "in_progress ready"],
  ["To Do, Implemented, Verified", "Implemented", "in_progress ready"],
  ["To Do, Done, Backlog", "Backlog", "open ready"],
  ["To Do, Done, Icebox", "Icebox", "open"],
  ["To Do, Building, Cancelled", "Building", "open"],
  ["To Do, Done", "Done on staging", "open"],
])("on the board %s, %s is %s", async (columns, status, standing) => {
  expect(await scanApp(board(`statuses: [${columns}]`, [status])).then(standings)).toEqual([`TASK-1 ${standing}`]);
});

test.each(["Done", "Wontfix"])("a subtask stays open under a parent that is %s", async (status) => {
  const backlog = await scanApp(board("", [status], ["To Do", "parent_task_id: TASK-1\n"]));
  expect(standings(backlog)[1]).toBe("TASK-2 open ready");
});

test.each([
  ["is missing", {}],
  ["was archived unfinished", { "backlog/archive/tasks/task-9.md": task("TASK-9", "To Do") }],
  [
    "names a done and an open task",
    { "backlog/tasks/task-9 a.md": task("TASK-9", "Done"), "backlog/tasks/task-9 b.md": task("TASK-9", "To Do") },
  ],
])("a dependency that %s holds its task back", async (_, others) => {
  const backlog = await scanApp({ ...board("", ["To Do", "dependencies: [TASK-9]\n"]), ...others });
  expect(standings(backlog)).toContain("TASK-1 open");
});

test("a milestone is known by its title, also once it is archived", async () => {
  const { items } = await scanApp({
    ...board("", ["To Do", "milestone: m-0\n"], ["To Do", "milestone: m-1\n"]),
    "backlog/milestones/m-0 - spring.md": "---\nid: m-0\ntitle: Spring\n---\n",
    "backlog/archive/milestones/m-1 - winter.md": "---\nid: m-1\ntitle: Winter\n---\n",
  });
  expect(items.map(({ scope }) => scope.section)).toEqual(["Spring", "Winter"]);
});

test("priorities of one's own go by their order", async () => {
  const tasks = ["must", "should", "could"].map((word) => ["To Do", `priority: ${word}\n`]);
  const { items } = await scanApp(board("priorities: [Must, Should, Could]", ...tasks));
  expect(items.map(({ priority }) => priority)).toEqual(["P1", "P2", "P3"]);
});

test.each([
  "backlog/tasks/bug-1.md",
  "backlog/tasks/login.txt",
  "backlog/tasks/epic/task-1.md",
  "backlog/drafts/task-1.md",
  "backlog/milestones/m-1.md",
  "backlog/completed/task-1.md",
  ".backlog/tasks/task-1.md",
])("an open task in %s is named as unread", async (path) => {
  expect(await unreadIn({ ...board(""), [path]: task("TASK-1", "To Do") })).toEqual([path]);
});

test("drafts, decisions and finished strays are not unread", async () => {
  const own = {
    "backlog/drafts/draft-1 - Tasks.md": task("DRAFT-1", "Draft", "", CRITERIA),
    "backlog/decisions/canvas.md": task("decision-1", "proposed"),
    "backlog/tasks/epic/task-1.md": task("TASK-1", "Done"),
  };
  expect(await unreadIn({ ...board(""), ...own })).toEqual([]);
});
