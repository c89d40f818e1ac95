// Each answer is asked for once, so that it is kept, before something other than a task file changes.
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, git, read, write } from "../support/workspace.js";

const LIST = "specs/001-a/tasks.md";
const CART = { [LIST]: "- [x] T1 Create the cart in src/cart-store.ts\n", "lib/a.ts": "" };

async function workspace(files, more = {}) {
  const root = folder();
  const dir = join(root, "projects/app");
  commit(dir, files);
  write(dir, more);
  await sleep(100);
  return { root, dir };
}

const kindsIn = (root) => ctxJson(root, "review").findings.map(({ kind }) => kind);

test("a finding goes when another branch gets the file", async () => {
  const { root, dir } = await workspace(CART);
  git(dir, "worktree add -q -b side ../../side");
  await sleep(100);
  expect(kindsIn(root)).toEqual(["no-code"]);
  commit(join(root, "side"), { "src/cart-store.ts": "" });
  expect(kindsIn(root)).toEqual([]);
});

test("a finding comes when an untracked file goes", async () => {
  const { root, dir } = await workspace(CART, { "lib/cart-store.ts": "" });
  expect(kindsIn(root)).toEqual([]);
  write(dir, { "lib/cart-store.ts": null });
  expect(kindsIn(root)).toEqual(["no-code"]);
});

test("a list that becomes ignored is dated by its file", async () => {
  const { root, dir } = await workspace({}, { [LIST]: "- [ ] T1 One\n" });
  utimesSync(join(dir, LIST), 1000, 1000);
  await sleep(100);
  expect(ctxJson(root, "status").projects[0].activity).toBe("live");
  write(dir, { ".gitignore": "specs/\n" });
  expect(ctxJson(root, "status").projects[0].activity).toBe("idle");
});

test("a report follows a task of another project that it waits for", async () => {
  const { root } = await workspace({ [LIST]: "- [ ] T1 Log in (depends on api#T1)\n" });
  ctx(write(root, { "projects/api/tasks.md": "- [ ] T1 Tokens" }), "refresh");
  ctx(write(root, { "projects/api/tasks.md": "- [x] T1 Tokens" }), "refresh api");
  expect(read(root, "reports/projects/app.md")).toContain("Next: Log in");
});

test("a deferral ends on time", async () => {
  const until = Date.now() + 3000;
  const issue = { id: "a-1", title: "Later", status: "open", defer_until: new Date(until).toISOString() };
  const { root } = await workspace({ ".beads/issues.jsonl": JSON.stringify(issue) });
  ctx(root, "scan");
  await sleep(until - Date.now() + 10);
  ctx(root, "scan");
  expect(read(root, "state/backlog.yaml")).toContain("ready: true");
});
