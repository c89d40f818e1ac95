import { utimesSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, git, write } from "../support/workspace.js";
import { detailsIn, faults, inApp, jsonLines, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const PATH = ".beads/issues.jsonl";
const edge = (type, depends_on_id) => ({ type, depends_on_id });
const issue = (id, fields = {}) => ({ id, title: `Issue ${id}`, status: "open", ...fields });
const issues = [
  { _schema: "beads-jsonl/1" },
  issue("my-app-3", { priority: 4, dependencies: [edge("blocks", "my-app-2"), edge("parent-child", "my-app-1")] }),
  issue("my-app-1", { title: "Süße Grüße", priority: 1, issue_type: "epic", labels: ["mail"] }),
  issue("my-app-2", { status: "in_progress", priority: 0, description: "Why.", acceptance_criteria: "It works." }),
  issue("my-app-1.1", { priority: 2, dependencies: [edge("related", "my-app-2"), edge("blocks", "my-app-9")] }),
  issue("old-1", { status: "closed" }),
  issue("old-2", { dependencies: [edge("parent-child", "old-1")] }),
  issue("later-1", { defer_until: "2999-01-01T00:00:00Z" }),
  issue("later-2", { defer_until: "2001-01-01T00:00:00Z" }),
  issue("later-3", { status: "pinned" }),
  issue("odd-1", { status: "triage" }),
  issue("no-1", { status: "tombstone" }),
  issue("no-2", { ephemeral: true }),
  issue("no-3", { issue_type: "gate" }),
  issue("no-4", { _type: "memory" }),
];
const files = { [PATH]: jsonLines(...issues), ".beads/beads.jsonl": jsonLines(issue("stale-1")) };

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "my-app-3 open 'Issue my-app-3' P3 under my-app-1 after my-app-2 .beads/issues.jsonl:2",
      "my-app-1 open 'Süße Grüße' P1 [mail] .beads/issues.jsonl:3",
      "my-app-2 in_progress ready 'Issue my-app-2' P1 .beads/issues.jsonl:4",
      "my-app-1.1 open ready 'Issue my-app-1.1' P2 .beads/issues.jsonl:5",
      "old-1 done 'Issue old-1' .beads/issues.jsonl:6",
      "old-2 open ready 'Issue old-2' under old-1 .beads/issues.jsonl:7",
      "later-1 deferred 'Issue later-1' .beads/issues.jsonl:8",
      "later-2 open ready 'Issue later-2' .beads/issues.jsonl:9",
      "later-3 deferred 'Issue later-3' .beads/issues.jsonl:10",
      "odd-1 open 'Issue odd-1' .beads/issues.jsonl:11",
      "unknown-status .beads/issues.jsonl:11",
    ]
  `);
});

testAsEveryFormat("beads", files, {
  change: {
    [PATH]: jsonLines(issue("new-1"), ...issues.with(3, issue("my-app-2", { title: "Other words", status: "closed" }))),
  },
  events: ["added new-1", "done my-app-2"],
});

test("show gives the description and the criteria", () => {
  expect(detailsIn(files, "my-app-2")).toBe("Why.\n\nAcceptance criteria:\nIt works.");
});

test("with no export, status says how to get one", () => {
  const { notes } = ctxJson(folder(inApp({ ".beads/metadata.json": "{}" })), "status app");
  expect(notes.join()).toContain("bd config set export.auto true");
});

test("a bad line costs that line, also a last one that ends in half a character", async () => {
  const text = `${jsonLines(issue("a-1"), [1], { title: "No ID" }, issue("a-2", { title: "ü" }))}{"id":"a-3","title":"ü`;
  const backlog = await scanApp({ [PATH]: Buffer.from(text).subarray(0, -1) });
  expect(backlog.items.map(({ title }) => title)).toEqual(["Issue a-1", "ü"]);
  expect(faults(backlog)).toEqual([2, 3, 5].map((line) => `bad-record ${PATH}:${line}`));
});

test("in a merge conflict the newer version of an issue counts", async () => {
  const ours = jsonLines(issue("a-1", { status: "closed", updated_at: "2026-01-02T00:00:00Z" }));
  const theirs = jsonLines(issue("a-1", { updated_at: "2026-01-01T00:00:00Z" }), issue("a-2"));
  const backlog = await scanApp({ [PATH]: `<<<<<<< HEAD\n${ours}=======\n${theirs}>>>>>>> side\n` });
  expect([...standings(backlog), ...faults(backlog)]).toEqual([
    "a-1 done",
    "a-2 open ready",
    `merge-conflict ${PATH}:1`,
  ]);
});

test("loops of parents and of dependencies are reported", async () => {
  const pair = (type, a, b) => [
    issue(a, { dependencies: [edge(type, b)] }),
    issue(b, { dependencies: [edge(type, a)] }),
  ];
  const backlog = await scanApp({ [PATH]: jsonLines(...pair("parent-child", "a", "b"), ...pair("blocks", "c", "d")) });
  expect(standings(backlog)).toEqual(["a open ready", "b open", "c open", "d open"]);
  expect(faults(backlog)).toEqual([`parent-cycle ${PATH}:2`, `dependency-cycle ${PATH}:3`]);
});

test("a long chain of parents is cut at the nesting limit, and loses no issue", async () => {
  const chain = Array.from({ length: 150 }, (_, n) =>
    issue(`a-${n}`, { dependencies: [edge("parent-child", `a-${n + 1}`)] }),
  );
  const backlog = await scanApp({ [PATH]: jsonLines(...chain) });
  expect(backlog.items).toHaveLength(150);
  expect(faults(backlog)).toEqual([`too-deep ${PATH}:50`]);
});

test("a file of rubbish gives a bounded number of diagnostics", async () => {
  expect((await scanApp({ [PATH]: "rubbish\n".repeat(5000) })).diagnostics).toHaveLength(101);
});

test("dependencies by full uid cross formats", async () => {
  const backlog = await scanApp({
    [PATH]: jsonLines(issue("TASK-1", { dependencies: [edge("blocks", "app#001-x/T001")] })),
    "specs/001-x/tasks.md": "- [ ] T001 First",
    "tasks.md": "- [ ] T002 Last (depends on app#TASK-1)",
  });
  expect(backlog.items.map(({ depends_on }) => depends_on)).toEqual([["app#001-x/T001"], undefined, ["app#TASK-1"]]);
});

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));
const readyIn = async (records, more = {}) =>
  (await scanApp({ [PATH]: jsonLines(...records), ...more })).items.filter(({ ready }) => ready).map(({ id }) => id);
const after = (type, id, metadata?) => ({ dependencies: [{ ...edge(type, id), metadata }] });

test.each([
  ["an open gate", [issue("a-2", { issue_type: "gate" })], []],
  ["a closed gate", [issue("a-2", { issue_type: "gate", status: "closed" })], ["a-1"]],
  ["an open wisp", [issue("a-2", { ephemeral: true })], []],
  ["a tombstone", [issue("a-2", { status: "tombstone" })], ["a-1"]],
  ["a pinned issue", [issue("a-2", { status: "pinned" })], ["a-1"]],
  ["an issue of unknown status", [issue("a-2", { status: "triage" })], []],
  ["a deleted issue", [], ["a-1"]],
  ["an issue whose line may be lost", ["rubbish"], []],
])("what is ready behind %s", async (_, others, ready) => {
  expect(await readyIn([issue("a-1", after("blocks", "a-2")), ...others])).toEqual(ready);
});

test.each(["external:api:tokens", "api-7"])("show names the blocker %s of another project", (id) => {
  const root = folder(inApp({ [PATH]: jsonLines(issue("a-1", after("blocks", id))) }));
  expect(ctxJson(root, "show app#a-1").held_by).toContain(id);
});

test("the steps of a molecule wait for its blockers", async () => {
  const molecule = issue("a-2", { issue_type: "molecule", ...after("blocks", "a-3") });
  expect(await readyIn([issue("a-1", after("parent-child", "a-2")), molecule, issue("a-3")])).toEqual(["a-3"]);
});

test.each([
  [undefined, "open", false],
  [undefined, "closed", true],
  ['{"gate":"any-children"}', "open", true],
  ['{"also_blocks":true}', "closed", false],
])("waits-for with %s, when one child is closed and the other %s", async (metadata, status, isReady) => {
  const child = (id, own) => issue(id, { status: own, ...after("parent-child", "a-2") });
  const waiter = issue("a-1", after("waits-for", "a-2", metadata));
  const ready = await readyIn([waiter, issue("a-2"), child("a-3", "closed"), child("a-4", status)]);
  expect(ready.includes("a-1")).toBe(isReady);
});

test.each([
  'status.custom: "a:active,b:wip,c:done,d:frozen,e"',
  "status:\n  custom: [a:active, b:wip, c:done, d:frozen, e]",
])("custom statuses go by their category in %j", async (config) => {
  const records = [..."abcde"].map((status) => issue(status, { status }));
  const backlog = await scanApp({
    [PATH]: jsonLines(...records, issue("f", after("blocks", "c"))),
    ".beads/config.yaml": config,
  });
  expect([...standings(backlog), ...faults(backlog)]).toEqual([
    "a open ready",
    "b in_progress ready",
    "c done",
    "d deferred",
    "e open",
    "f open",
  ]);
});

test.each([
  [".beads/config.yaml", "export:\n  path: work.jsonl", "work"],
  [".beads/metadata.json", '{"jsonl_export":"work.jsonl"}', "work"],
  [PATH, "", "beads"],
])("%s with %j leads to the export", async (path, text, name) => {
  const backlog = await scanApp({ [path]: text, [`.beads/${name}.jsonl`]: jsonLines(issue("a-1")) });
  expect([...standings(backlog), ...backlog.unread]).toEqual(["a-1 open ready"]);
});

test.each([".beads/more.jsonl", ".beads/team/issues.txt", ".beads/redirect"])("%s is named", async (path) => {
  expect(await unreadIn({ [PATH]: jsonLines(issue("a-1")), [path]: jsonLines(issue("a-2")) })).toEqual([path]);
});

test("backups and what is left of a merge are not named", async () => {
  const old = jsonLines(issue("a-2"));
  const spare = { ".beads/backup/issues.jsonl": old, ".beads/beads.left.jsonl": old, ".beads/issues.jsonl.bak": old };
  expect(await unreadIn({ [PATH]: jsonLines(issue("a-1")), ...spare })).toEqual([]);
});

test.each([
  ["", 3, 1],
  ["", 0, 0],
  ["export.auto: true", 3, 0],
])("with the settings %j, an export %i days behind its database", (config, days, entries) => {
  const database = { ".beads/embeddeddolt/a/.dolt/noms/manifest": "x", ".beads/config.yaml": config };
  const root = folder(inApp({ [PATH]: jsonLines(issue("a-1")), ...database }));
  utimesSync(join(root, "projects/app", PATH), new Date(), new Date(daysAgo(days)));
  expect(ctxJson(root, "scan").unread).toHaveLength(entries);
});

test.each([
  ["tracked, in a workspace", "projects/app", {}],
  ["ignored, with no workspace", "app", { ".gitignore": ".beads/\n" }],
])("a worktree has the issues of its main checkout: %s", (_, place, more) => {
  const root = folder();
  const [dir, worktree] = [join(root, place), join(root, "wt")];
  commit(dir, { [PATH]: jsonLines(issue("a-1")), ...more });
  git(dir, `worktree add -q -b wt ${relative(dir, worktree)}`);
  write(dir, { [PATH]: jsonLines(issue("a-2", { description: "Why." })) });
  expect(ctxJson(worktree, "next").items.map(({ id }) => id)).toEqual(["a-2"]);
  expect(ctxJson(worktree, "show a-2").details).toBe("Why.");
});
