import { symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../src/index.js";
import { ctxJson } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, daysAgo, folder, git, onWindows, write } from "../support/workspace.js";

const FEATURE = { "specs/001-a/tasks.md": list("x  "), "specs/001-a/spec.md": "# A\n\n* One *rule*\n" };
const moved = (to) => ({
  "specs/001-a": null,
  [`${to}/tasks.md`]: list("x  "),
  [`${to}/spec.md`]: FEATURE["specs/001-a/spec.md"],
});

function oldFeature(files = FEATURE) {
  const root = folder({ "BaseContext.yaml": "" });
  const dir = join(root, "projects/app");
  commit(dir, files, { date: daysAgo(60) });
  return { root, dir };
}
const isIdle = (root) => ctxJson(root, "status app").features[0].idle_since !== null;

const CHANGES = [
  ["a tick", { "specs/001-a/tasks.md": list("xx ") }, false],
  ["a new task", { "specs/001-a/tasks.md": list("x   ") }, false],
  ["a reworded task", { "specs/001-a/tasks.md": list("x  ").replace("Step 3", "Ship it") }, false],
  ["a new priority", { "specs/001-a/tasks.md": list("x  ").replace("T3", "T3 [P0]") }, false],
  ["new words in the spec", { "specs/001-a/spec.md": "# A\n\n* Two rules\n" }, false],
  ["a plan", { "specs/001-a/plan.md": "# How" }, false],
  ["other list markers", { "specs/001-a/tasks.md": list("X  ").replaceAll("- ", "* ") }, true],
  ["a formatted spec", { "specs/001-a/spec.md": "# A\r\n- One _rule_\r\n" }, true],
  ["a renamed folder", moved("specs/007-other"), true],
  ["a move to another root", moved(".specify/specs/001-a"), true],
  ["other files", { "src/a.js": "a", "specs/001-a/notes.md": "b" }, true],
];

test.each(CHANGES)("after a commit with %s", (_, change, staysIdle) => {
  const { root, dir } = oldFeature();
  commit(dir, change);
  expect(isIdle(root)).toBe(staysIdle);
});

test.each(CHANGES)("with %s that is not committed", (_, change, staysIdle) => {
  const { root, dir } = oldFeature();
  write(dir, change);
  expect(isIdle(root)).toBe(staysIdle);
});

test("renaming a feature that has only a spec wakes nothing", () => {
  const { root, dir } = oldFeature({ "specs/001-a/spec.md": "# A" });
  commit(dir, { "specs/001-a": null, "specs/002-b/spec.md": "# A" });
  expect(isIdle(root)).toBe(true);
});

test("the backlog marks idle work only when asked", async () => {
  const { root, dir } = oldFeature();
  const at = daysAgo(1);
  commit(dir, { "specs/002-b/tasks.md": list("x") }, { date: at });
  const { items, features } = await scan({ cwd: root, activity: true });
  expect(items.map(({ idle }) => idle)).toEqual([undefined, true, true, undefined]);
  expect(features).toMatchObject([{ idle: true }, { last_change: at }]);
  expect(JSON.stringify(await scan({ cwd: root }))).not.toMatch(/idle|last_change/);
});

test.each([
  [60, true],
  [2, false],
])("a list that git ignores goes by its file's time: %i days", (days, idle) => {
  const { root, dir } = oldFeature({ ".gitignore": "specs/" });
  write(dir, FEATURE);
  for (const path of Object.keys(FEATURE)) utimesSync(join(dir, path), new Date(), new Date(daysAgo(days)));
  expect(isIdle(root)).toBe(idle);
});

test.skipIf(onWindows)("a list that is a link is no uncommitted change", () => {
  const root = folder({ "BaseContext.yaml": "" });
  const dir = write(join(root, "projects/app"), { "docs/plan.md": list(" "), "specs/001-a/spec.md": "# A" });
  symlinkSync("../../docs/plan.md", join(dir, "specs/001-a/tasks.md"));
  utimesSync(join(dir, "docs/plan.md"), new Date(), new Date(daysAgo(60)));
  commit(dir, {}, { date: daysAgo(60) });
  expect(isIdle(root)).toBe(true);
});

test("merging an old change wakes nothing", () => {
  const { root, dir } = oldFeature();
  git(dir, "branch topic");
  const ticked = commit(dir, { "specs/001-a/tasks.md": list("xx ") }, { date: daysAgo(50) });
  git(dir, "checkout topic");
  commit(dir, { "src/a.js": "a" });
  git(dir, `merge --no-edit ${ticked}`);
  expect(isIdle(root)).toBe(true);
});
