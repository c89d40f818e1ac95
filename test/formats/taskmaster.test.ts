import { expect, test } from "vitest";
import { LIMITS } from "../../src/support/limits.js";
import { detailsIn, faults, needsIn, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const PATH = ".taskmaster/tasks/tasks.json";
const text = `{ "master": { "tasks": [
  { "id": 1, "title": "Stock", "status": "done", "priority": "critical",
    "subtasks": [{ "id": 1, "title": "Left open", "status": "pending" }] },
  { "id": "2", "title": "Café orders", "status": "in-progress", "priority": "low", "dependencies": [1],
    "description": "Why.", "testStrategy": "Order one.", "subtasks": [
    { "id": 1, "title": "Form", "status": "review" },
    { "id": 10, "title": "Pay", "status": "pending", "dependencies": [1, "1.1"],
      "subtasks": [{ "id": "card", "title": "By card", "status": "pending" }] } ] },
  { "id": 3, "title": "Refunds", "status": "pending", "dependencies": [2.10] },
  { "id": 4, "title": "Fax", "status": "cancelled" },
  { "id": 5, "title": "Odd", "status": "someday", "dependencies": [99] } ] },
"phone": { "tasks": [{ "id": 1, "title": "Shell", "status": "blocked" }] },
"empty": { "tasks": [] } }
`;
const files = { [PATH]: text, ".taskmaster/tasks/task_001.txt": "- [ ] Generated\n" };
const task = (id, status = "pending") => JSON.stringify({ id, title: `Task ${id}`, status, dependencies: [] });

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "master/1 done 'Stock' P1 .taskmaster/tasks/tasks.json:2",
      "master/1.1 done 'Left open' P1 under master/1 .taskmaster/tasks/tasks.json:3",
      "master/2 in_progress 'Café orders' P3 after master/1 .taskmaster/tasks/tasks.json:4",
      "master/2.1 in_progress ready 'Form' P3 under master/2 .taskmaster/tasks/tasks.json:6",
      "master/2.10 open 'Pay' P3 under master/2 after master/2.1,master/1.1 .taskmaster/tasks/tasks.json:7",
      "master/2.10.card open 'By card' P3 under master/2.10 .taskmaster/tasks/tasks.json:8",
      "master/3 open 'Refunds' after master/2.10 .taskmaster/tasks/tasks.json:9",
      "master/4 cancelled 'Fax' .taskmaster/tasks/tasks.json:10",
      "master/5 open 'Odd' .taskmaster/tasks/tasks.json:11",
      "phone/1 blocked 'Shell' .taskmaster/tasks/tasks.json:12",
      "feature master taskmaster in_progress 'master' 3/9",
      "feature phone taskmaster tasked 'phone' 0/1",
      "feature empty taskmaster draft 'empty' 0/0",
      "unknown-status .taskmaster/tasks/tasks.json:11",
      "unknown-dependency .taskmaster/tasks/tasks.json:11",
    ]
  `);
});

testAsEveryFormat("taskmaster", files, {
  change: { [PATH]: text.replace('"Shell", "status": "blocked"', '"Other words", "status": "done"') },
  events: ["done phone/1"],
});

test("show gives the description and the test strategy", () => {
  expect(detailsIn(files, "master/2")).toBe("Why.\n\nTest strategy:\nOrder one.");
});

test("status names what is in review, and how to fill an empty tag", () => {
  expect(needsIn(files)).toMatchObject({ master: "a review of 2.1", empty: "tasks: task-master parse-prd" });
});

test("tasks/tasks.json is read only with the tool's shape, and only where there is no newer file", async () => {
  const legacy = { "tasks/tasks.json": `{ "tasks": [${task(7)}] }` };
  expect(await scanApp(legacy).then(standings)).toEqual(["master/7 open ready"]);
  expect(await scanApp({ ...legacy, ...files }).then(standings)).not.toContain("master/7 open ready");
  expect(await scanApp({ "tasks/tasks.json": '{ "tasks": [{ "id": 1, "label": "build" }, ' }).then(resultOf)).toEqual(
    [],
  );
});

test("a file that was cut off keeps its whole tasks", async () => {
  const backlog = await scanApp({ [PATH]: `{ "tasks": [\n${task(1)},\n{ "id": 2, "title": "Half", "sta` });
  expect(standings(backlog)).toEqual(["master/1 open ready"]);
  expect(new Set(faults(backlog))).toEqual(new Set([`bad-record ${PATH}:3`]));
});

test("a missing comma and a task without an ID cost no other task", async () => {
  const backlog = await scanApp({
    [PATH]: `{ "tasks": [\n${task(1)}\n${task(2)},\n{ "title": "No ID" },\n${task(3)},\n] }`,
  });
  expect(backlog.items.map(({ id }) => id)).toEqual(["1", "2", "3"]);
  expect(faults(backlog)).toEqual([`bad-record ${PATH}:3`, `bad-record ${PATH}:4`]);
});

test("a merge conflict lists each task of both sides once", async () => {
  const conflict = `<<<<<<< HEAD\n${task(1, "done")}\n=======\n${task(1)},\n${task(2)}\n>>>>>>> side`;
  const backlog = await scanApp({ [PATH]: `{ "tasks": [\n${conflict}\n] }` });
  expect([...standings(backlog), ...faults(backlog)]).toEqual([
    "master/1 done",
    "master/2 open ready",
    `merge-conflict ${PATH}:2`,
  ]);
});

test("deep nesting is refused, and what came before is kept", async () => {
  const backlog = await scanApp({ [PATH]: `{ "tasks": [${task(1)},\n{ "x": ${"[".repeat(100_000)}` });
  expect(standings(backlog)).toEqual(["master/1 open ready"]);
  expect(faults(backlog)).toContain(`too-deep ${PATH}:2`);
});

test("an ID written as 1.0 is 1, and a title is one line without colour codes", async () => {
  const { items } = await scanApp({
    [PATH]: '{ "tasks": [{ "id": 1.0, "title": "\\u001b[32mTwo\\nlines\\u001b[0m" }] }',
  });
  expect(items).toMatchObject([{ uid: "app#master/1", title: "Two lines" }]);
});

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));
const pending = (id, more = {}) => ({ id, title: `Task ${id}`, status: "pending", dependencies: [], ...more });
const saved = (value) => ({ [PATH]: JSON.stringify(value) });

test("a subtask's dependency names a sibling, else a top-level task", async () => {
  const subtasks = [pending(1), pending(2, { dependencies: [1, 2, 11] })];
  const { items } = await scanApp(saved({ tasks: [pending(1), pending(2), pending(3, { subtasks }), pending(11)] }));
  expect(items.find(({ id }) => id === "3.2").depends_on).toEqual(["app#master/3.1", "app#master/2", "app#master/11"]);
});

test.each([{ status: "someday" }, { dependencies: [99] }, { dependencies: [{ id: 2 }] }])(
  "a task with %j is not ready",
  async (more) => {
    expect(await scanApp(saved({ tasks: [pending(1, more)] })).then(standings)).toEqual(["master/1 open"]);
  },
);

test("tags beside a list at the top are read", async () => {
  const backlog = await scanApp(saved({ tasks: [pending(1)], phone: { tasks: [pending(1)] } }));
  expect(standings(backlog)).toEqual(["master/1 open ready", "phone/1 open ready"]);
});

test.each([
  ["a list that the tag master replaces", saved({ tasks: [pending(1)], master: { tasks: [] } }), PATH],
  ["a key of a tag", saved({ master: { tasks: [], later: [pending(1)] } }), PATH],
  ["a key of a task", saved({ tasks: [pending(1, { children: [pending(2)] })] }), PATH],
  ["a renamed file", { ".taskmaster/docs/plan.txt": text }, ".taskmaster/docs/plan.txt"],
  ["a renamed old file", { ".taskmasterconfig": "{}", "tasks/mine.json": text }, "tasks/mine.json"],
  ["the old file", { ...saved({ tasks: [] }), "tasks/tasks.json": text }, "tasks/tasks.json"],
  ["generated files alone", { ".taskmaster/tasks/task_001.txt": "# Task ID: 1\n" }, ".taskmaster/tasks"],
  ["a server", { ".taskmaster/config.json": '{ "storage": { "type": "api" } }' }, ".taskmaster/config.json"],
])("work in %s is named as unread", async (_, own, path) => {
  expect(await unreadIn(own)).toEqual([path]);
});

test("generated files and a copy at the old place are not unread", async () => {
  expect(await unreadIn({ ...files, "tasks/tasks.json": text })).toEqual([]);
});

test.each([
  ["tasks", PATH, `{ "tasks": [${'{"id":1},'.repeat(LIMITS.tasksPerTracker + 1)}] }`],
  ["values", PATH, `{ "tasks": [], "x": [${"0,".repeat(LIMITS.valuesPerJsonFile)}] }`],
  [
    "issues",
    ".beads/issues.jsonl",
    Array.from({ length: LIMITS.tasksPerTracker + 1 }, (_, n) => `{"id":"a${n}"}\n`).join(""),
  ],
])("a tracker with too many %s costs only itself", async (_, path, content) => {
  const backlog = await scanApp({ [path]: content, "tasks.md": "- [ ] T1 Stays\n" });
  expect([...standings(backlog), ...faults(backlog)]).toEqual(["T1 open ready", `too-large ${path}:1`]);
});
