import { expect, test } from "vitest";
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
