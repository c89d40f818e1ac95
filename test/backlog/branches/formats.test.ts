import { expect, test } from "vitest";
import { git, write } from "../../support/workspace.js";
import { repository } from "./support.js";

const ISSUES = ".beads/issues.jsonl";
const issues = (...all) => all.map(([id, title, status]) => `${JSON.stringify({ id, title, status })}\n`).join("");

test("a tracker's task is known by its ID alone", async () => {
  const { on, backlog } = repository({ [ISSUES]: issues(["a-1", "One", "open"], ["a-2", "Two", "open"]) });
  on("topic", { [ISSUES]: issues(["a-1", "One", "closed"], ["a-2", "Two", "open"]) });
  on("main", { [ISSUES]: issues(["a-2", "One", "open"], ["a-1", "Other words", "open"]) });
  const { items } = await backlog();
  expect(items.map(({ id, title, status }) => `${id} ${title} ${status}`).sort()).toEqual([
    "a-1 Other words done",
    "a-2 One open",
  ]);
});

test("a list that spans files has each task from the branch that changed its file", async () => {
  const task = (number, status) => ({
    [`backlog/tasks/task-${number} - A.md`]: `---\nid: task-${number}\ntitle: Task ${number}\nstatus: ${status}\n---\n`,
  });
  const { on, seen } = repository({
    "backlog/config.yml": "project_name: app\n",
    ...task(1, "To Do"),
    ...task(2, "To Do"),
  });
  on("first", task(1, "Done"));
  on("second", task(3, "To Do"));
  expect((await seen()).join().toLowerCase()).toBe("task-1 done @first,task-2 open,task-3 open @second");
});

const TAGS = ".taskmaster/tasks/tasks.json";
const tags = (statuses) =>
  JSON.stringify(
    Object.fromEntries(
      Object.entries(statuses).map(([tag, status]) => [tag, { tasks: [{ id: 1, title: "One", status }] }]),
    ),
    null,
    1,
  );

test("the lists of one file are merged each with its own", async () => {
  const { on, backlog } = repository({ [TAGS]: tags({ master: "pending", ui: "pending" }) });
  on("first", { [TAGS]: tags({ api: "pending", master: "pending", ui: "done" }) });
  on("main", { [TAGS]: tags({ master: "done", ui: "pending" }) });
  const { items, features } = await backlog();
  expect(items.map(({ uid, status }) => `${uid} ${status}`).sort()).toEqual([
    "app#api/1 open",
    "app#master/1 done",
    "app#ui/1 done",
  ]);
  expect(Object.fromEntries(features.map(({ name, branch }) => [name, branch]))).toEqual({ api: "first", ui: "first" });
});

test("a broken file in a worktree removes no task, and is named", async () => {
  const { root, dir, backlog } = repository({ [TAGS]: tags({ master: "pending" }) });
  git(dir, "worktree add ../../side");
  write(root, { [`side/${TAGS}`]: '{ "master": <<<<<<<' });
  expect(await backlog()).toMatchObject({
    items: [{ uid: "app#master/1" }],
    diagnostics: [{ message: expect.stringMatching(/^on side: /) }],
  });
});

test("a file that counts by existing finishes its task", async () => {
  const phase = ".planning/phases/01-start";
  const plans = Object.fromEntries(
    [1, 2, 3].map((n) => [`${phase}/01-0${n}-PLAN.md`, `<objective>\nPlan ${n}\n</objective>\n`]),
  );
  const { on, seen } = repository({ ".planning/ROADMAP.md": "## Phase 1: Start\n", ...plans });
  on("first", { [`${phase}/01-01-SUMMARY.md`]: "" });
  on("second", { [`${phase}/01-02-SUMMARY.md`]: "" });
  expect((await seen()).filter((task) => task.includes("/01-0"))).toEqual([
    "phase-1/01-01 done @first",
    "phase-1/01-02 done @second",
    "phase-1/01-03 open",
  ]);
});

test("a tracker that the trunk has removed is named by its path", async () => {
  const { dir, notes } = repository({ [ISSUES]: issues(["a-1", "One", "open"]), "tasks.md": "- [ ] Stay\n" });
  git(dir, "branch topic");
  git(dir, `rm ${ISSUES}`);
  git(dir, "commit -m Remove");
  git(dir, "checkout topic");
  expect((await notes()).join()).toContain(`main has removed ${ISSUES}, which the checkout still has`);
});
