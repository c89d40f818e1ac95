import { expect, test } from "vitest";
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
      "master/5 open ready 'Odd' .taskmaster/tasks/tasks.json:11",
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
