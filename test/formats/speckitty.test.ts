import { join } from "node:path";
import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { commit, folder, git } from "../support/workspace.js";
import { detailsIn, faults, jsonLines, needsIn, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const DIR = "kitty-specs/001-menu";
const workPackage = (id, more = "") =>
  `---\nwork_package_id: ${id}\ntitle: Café ${id}\n${more}---\n- [ ] T001 A step\n`;
const event = (event_id, wp_id, to_lane, at) => ({ event_id, wp_id, to_lane, at: `2026-06-07T${at}` });
const log = jsonLines(
  event("B", "WP01", "approved", "12:00:00+00:00"),
  event("A", "WP01", "for_review", "12:00:00+00:00"),
  event("C", "WP01", "planned", "13:00:00+02:00"),
  event("D", "WP02", "for_review", "12:00:00+00:00"),
  { ...event("E", "WP02", "done", "14:00:00+00:00"), event_type: "note" },
);
const files = {
  [`${DIR}/spec.md`]: "# Feature Specification: Menu\n",
  [`${DIR}/tasks.md`]: "- [ ] T001 A step\n",
  [`${DIR}/status.events.jsonl`]: log,
  [`${DIR}/tasks/WP01-a.md`]: workPackage("WP01", "lane: planned\n"),
  [`${DIR}/tasks/WP02-b.md`]: workPackage("WP02", "dependencies:\n- WP01\n"),
  [`${DIR}/tasks/WP02-b/review-cycle-1.md`]: workPackage("WP02"),
  [`${DIR}/tasks/WP03-c.md`]: workPackage("WP03", "dependencies: [WP02]\n"),
  [`${DIR}/tasks/done/WP04-d.md`]: workPackage("WP04", "lane: canceled\n"),
  [`${DIR}/tasks/doing/WP05-e.md`]: workPackage("WP05"),
  "kitty-specs/002-tips/spec.md": "# Tips\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "001-menu/WP01 done 'Café WP01' kitty-specs/001-menu/tasks/WP01-a.md:2",
      "001-menu/WP02 in_progress ready 'Café WP02' after 001-menu/WP01 kitty-specs/001-menu/tasks/WP02-b.md:2",
      "001-menu/WP03 open 'Café WP03' after 001-menu/WP02 kitty-specs/001-menu/tasks/WP03-c.md:2",
      "001-menu/WP05 in_progress ready 'Café WP05' kitty-specs/001-menu/tasks/doing/WP05-e.md:2",
      "001-menu/WP04 cancelled 'Café WP04' kitty-specs/001-menu/tasks/done/WP04-d.md:2",
      "feature 001-menu speckitty in_progress 'Menu' 2/5",
      "feature 002-tips speckitty specified 'Tips' 0/0",
    ]
  `);
});

testAsEveryFormat("speckitty", files, {
  change: {
    [`${DIR}/status.events.jsonl`]: log + jsonLines(event("F", "WP02", "done", "15:00:00+00:00")),
    [`${DIR}/tasks/doing`]: null,
    [`${DIR}/tasks/done/WP05-e.md`]: workPackage("WP05"),
  },
  events: ["done 001-menu/WP02", "done 001-menu/WP05"],
});

test("show gives the work package's text", () => {
  expect(detailsIn(files, "001-menu/WP03")).toBe("- [ ] T001 A step");
});

test("status names the tool's next command", () => {
  expect(needsIn(files)).toEqual({
    "001-menu": "a review of WP02: /spec-kitty.review",
    "002-tips": "a plan: /spec-kitty.plan",
  });
});

test("a half-written event costs only itself", async () => {
  const backlog = await scanApp({ ...files, [`${DIR}/status.events.jsonl`]: `${log}{"wp_id":"WP02","to_lane":"do` });
  expect(standings(backlog)).toEqual(await scanApp(files).then(standings));
  expect(faults(backlog)).toEqual([`bad-record ${DIR}/status.events.jsonl:6`]);
});

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));

test("a long ID gives way to the code, and events and dependencies may use either", async () => {
  const long = (n) => `01HZX0AAAAAAAAAAAAAAAAAAA${n}`;
  const backlog = await scanApp({
    [`${DIR}/tasks/WP01.md`]: workPackage(long(1), "wp_code: WP01\n"),
    [`${DIR}/tasks/WP02.md`]: workPackage(long(2), `dependencies: [WP01, ${long(1)}]\n`),
    [`${DIR}/status.events.jsonl`]: jsonLines(event("A", long(1), "done", "12:00:00Z")),
  });
  expect([...standings(backlog), ...faults(backlog)]).toEqual(["001-menu/WP01 done", "001-menu/WP02 open ready"]);
});

test.each([
  ['"[]"', undefined],
  ['"WP01, WP02"', ["app#001-menu/WP01", "app#001-menu/WP02"]],
])("the dependencies %s", async (text, expected) => {
  const backlog = await scanApp({
    ...files,
    [`${DIR}/tasks/WP03-c.md`]: workPackage("WP03", `dependencies: ${text}\n`),
  });
  expect([backlog.items[2].depends_on, faults(backlog)]).toEqual([expected, []]);
});

test.each(["lane: awaiting_legal\n", "dependencies: [WP09]\n"])("%j holds a work package back", async (line) => {
  const backlog = await scanApp({ [`${DIR}/tasks/WP01.md`]: workPackage("WP01", line) });
  expect(standings(backlog)).toEqual(["001-menu/WP01 open"]);
});

test("a rejection counts over an approval at the same moment", async () => {
  const rejection = { ...event("A", "WP01", "in_progress", "12:00:00Z"), from_lane: "in_review" };
  const events = jsonLines(rejection, event("B", "WP01", "approved", "12:00:00Z"));
  const backlog = await scanApp({ ...files, [`${DIR}/status.events.jsonl`]: events });
  expect(backlog.items[0].state).toBe("in_progress");
});

test("lanes on a coordination branch are pointed to, and --branches reads them", () => {
  const root = folder();
  const dir = join(root, "projects/app");
  commit(dir, {
    [`${DIR}/meta.json`]: '{"coordination_branch":"kitty/menu"}',
    [`${DIR}/tasks/WP01.md`]: workPackage("WP01"),
  });
  git(dir, "checkout -q -b kitty/menu");
  commit(dir, { [`${DIR}/status.events.jsonl`]: jsonLines(event("A", "WP01", "planned", "12:00:00Z")) });
  git(dir, "checkout -q -");
  expect(ctxJson(root, "scan").unread[0].reason).toContain("--branches");
  expect(ctxJson(root, "list --ready").items).toEqual([]);
  expect(ctxJson(root, "list --ready --branches").items).toHaveLength(1);
});

test.each([
  [`${DIR}/tasks/menu.md`, workPackage("WP06")],
  [`${DIR}/events.txt`, log],
  ["kitty-specs/002-tips/tasks.md", "## WP01: Round\n"],
])("%s is named", async (path, text) => {
  expect(await unreadIn({ ...files, [path]: text })).toEqual([path]);
});
