import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { list } from "../support/portfolio.js";
import { commit, ctxJson, daysAgo, folder, git, snapshot, write } from "../support/workspace.js";

const LIST = "specs/001-a/tasks.md";
// Its own inverse, so it serves to clean and to smudge. It leaves a mark whenever it runs.
const CIPHER = `const fs = require("node:fs");
fs.writeFileSync(__dirname + "/ran", "");
fs.writeFileSync(1, fs.readFileSync(0).map((byte) => byte ^ 0x55));`;

function filteredProject(attribute = "filter=cipher", content = list("x  ")) {
  const root = folder({ "BaseContext.yaml": "", "cipher.cjs": CIPHER });
  const dir = join(root, "projects/app");
  commit(dir, { ".gitattributes": `tasks.md ${attribute}\n` }, { date: daysAgo(90) });
  const command = `node '${join(root, "cipher.cjs").replaceAll("\\", "/")}'`;
  write(dir, { ".git/filters": `[filter "cipher"]\nclean = ${command}\nsmudge = ${command}\n` });
  git(dir, "config include.path filters");
  commit(dir, { [LIST]: content }, { date: daysAgo(60) });
  return { root, dir };
}
const isIdle = (root) => ctxJson(root, "status app").features[0].idle_since !== null;

test.each([
  ["filter=cipher", list("x  ")],
  ["ident", `$Id: 0123 $\n\n${list("x  ").replace("Step 3", "Stamp $Id: 0123 $")}`],
  ["working-tree-encoding=UTF-16", Buffer.from(`\uFEFF${list("x  ")}`, "utf16le")],
])("an untouched list with %s is idle", (attribute, content) => {
  expect(isIdle(filteredProject(attribute, content).root)).toBe(true);
});

test("an uncommitted tick in an encrypted list is work, staged or not", () => {
  const { root, dir } = filteredProject();
  write(dir, { [LIST]: list("xx ") });
  expect(isIdle(root)).toBe(false);
  git(dir, "add -A");
  expect(isIdle(root)).toBe(false);
});

test("a commit to an encrypted list is work", () => {
  const { root, dir } = filteredProject();
  commit(dir, { [LIST]: list("xx ") });
  expect(isIdle(root)).toBe(false);
});

test("a worktree's untouched encrypted list does not undo the checkout's tick", () => {
  const { root, dir } = filteredProject();
  git(dir, "worktree add -b side ../../side");
  commit(dir, { [LIST]: list("xx "), "a.txt": "" });
  write(dir, { [LIST]: list("xx") });
  const { items } = ctxJson(root, "list --branches");
  expect(items.filter(({ branch }) => branch)).toEqual([]);
});

test("a worktree's tick in an encrypted list is merged", () => {
  const { root, dir } = filteredProject();
  git(dir, "worktree add -b side ../../side");
  write(root, { [`side/${LIST}`]: list("xx ") });
  expect(ctxJson(root, "list --branches").items.map(({ id }) => id)).toEqual(["T3"]);
});

test("the filter is not run, and nothing is written into .git", () => {
  const { root, dir } = filteredProject();
  git(dir, "worktree add -b side ../../side");
  write(root, { ran: null });
  const before = snapshot(dir);
  ctxJson(root, "status --branches");
  expect(existsSync(join(root, "ran"))).toBe(false);
  expect(snapshot(dir)).toEqual(before);
});
