import { join } from "node:path";
import { expect, test } from "vitest";
import { ctxJson } from "../../support/cli.js";
import { commit, git, write } from "../../support/workspace.js";
import { A, B, list, repository } from "./support.js";

const UNTOUCHED = ["001-a/T1 open", "001-a/T2 open"];

test("a feature on a branch is read only when asked, and can be shown", async () => {
  const { root, on, seen } = repository();
  on("002-b", { [B]: "- [ ] T1 b\n  - a note", "specs/002-b/spec.md": "# Bee" });
  expect(await seen()).toEqual([...UNTOUCHED, "002-b/T1 open @002-b"]);
  expect(ctxJson(root, "scan").items).toHaveLength(2);
  expect(ctxJson(root, "show app#002/T1 --branches").details).toBe("- a note");
  expect(ctxJson(root, "show 002 --branches").feature).toMatchObject({ title: "Bee", branch: "002-b" });
  expect(ctxJson(root, "log --branches").events).toMatchObject([
    { uid: "app#002-b/T1", event: "added", branch: "002-b" },
  ]);
});

test("an old branch is left out until the limit is lifted", async () => {
  const { root, on, seen } = repository();
  on("old", { [B]: list(" ") }, 40);
  expect(await seen()).toEqual(UNTOUCHED);
  write(root, { "BaseContext.yaml": "rules: { branch_max_age_days: 0 }" });
  expect(await seen()).toContain("002-b/T1 open @old");
});

test("a stale branch reopens nothing and hides nothing", async () => {
  const { on, seen } = repository();
  on("topic", { [A]: list(" x") }, 1);
  on("unrelated", { "a.txt": "a" });
  on("main", { [A]: list("x  ") }, 2);
  expect(await seen()).toEqual(["001-a/T1 done @topic", "001-a/T2 done @topic", "001-a/T3 open"]);
});

test.each(["merge --no-ff", "merge --squash"])("after %s, a branch adds nothing, whatever follows", async (merge) => {
  const { dir, on, seen } = repository();
  on("topic", { [B]: list(" ") });
  git(dir, `${merge} topic`);
  commit(dir);
  commit(dir, { [B]: list("x") });
  expect(await seen()).toEqual([...UNTOUCHED, "002-b/T1 done"]);
  commit(dir, { "specs/002-b": null });
  expect(await seen()).toEqual(UNTOUCHED);
});

test("a feature archived in the checkout, or on the branch, appears once", async () => {
  const archived = { "specs/001-a": null, "specs/archive/001-a/tasks.md": list("xx") };
  const first = repository();
  first.on("topic", { [A]: list("x ") });
  first.on("main", archived);
  expect(await first.seen()).toEqual(["archive/001-a/T1 done", "archive/001-a/T2 done"]);
  const second = repository();
  second.on("topic", archived);
  expect(await second.seen()).toEqual(["archive/001-a/T1 done @topic", "archive/001-a/T2 done @topic"]);
});

test("two branches both count, and a remote copy that is behind is no rival", async () => {
  const { dir, on, seen, backlog } = repository();
  on("older", { [A]: list("x ") }, 3);
  on("newer", { [A]: list("  ~") }, 2);
  git(dir, "update-ref refs/remotes/origin/newer newer");
  on("newer", { [A]: list("  x") }, 1);
  expect(await seen()).toEqual(["001-a/T1 done @older", "001-a/T2 open @newer", "001-a/T3 done @newer"]);
  expect((await backlog()).diagnostics).toEqual([]);
});

test("a linked worktree counts with its uncommitted edits", async () => {
  const { root, dir, seen } = repository();
  git(dir, "worktree add ../../side");
  expect(await seen()).toEqual(UNTOUCHED);
  write(join(root, "side"), { [A]: list("x "), [B]: list(" ") });
  expect(await seen()).toEqual(["001-a/T1 done @side", "001-a/T2 open @side", "002-b/T1 open @side"]);
});

test("a feature is told from its namesake by its tasks", async () => {
  const { on, seen } = repository();
  on("002-fix", { "specs/002-fix/tasks.md": "- [ ] T1 login" });
  on("rename", { "specs/001-a": null, "specs/001-better/tasks.md": list("x ") });
  on("main", { "specs/003-fix/tasks.md": "- [ ] T1 export" });
  expect(await seen()).toEqual([
    "001-better/T1 done @rename",
    "001-better/T2 open @rename",
    "002-fix/T1 open @002-fix",
    "003-fix/T1 open",
  ]);
});

test("a squash merge with edits is recognised, and work after it still shows", async () => {
  const { on, seen } = repository();
  on("topic", { [A]: list(" x "), [B]: list("  ") }, 9);
  on("main", { [A]: list("xx "), [B]: `# Edited\n${list("  ")}` }, 8);
  on("main", { [A]: list("x ") }, 7);
  expect(await seen()).toEqual(["001-a/T1 done", "001-a/T2 open", "002-b/T1 open", "002-b/T2 open"]);
  on("topic", { [B]: list("x ") }, 6);
  on("main", { [B]: list(" x") }, 5);
  expect((await seen()).slice(2)).toEqual(["002-b/T1 done @topic", "002-b/T2 done @topic"]);
});

const logged = (root) =>
  ctxJson(root, "log --branches --since all").events.map(
    ({ event, uid, title }) => `${event} ${uid.slice(10)} ${title}`,
  );

test("the log follows a branch that renumbers", () => {
  const { root, on } = repository();
  on("topic", { [A]: "- [ ] T1 schema\n- [x] T2 task 1\n- [ ] T3 task 2" });
  expect(logged(root)).toEqual(["added T2 task 1", "added T3 task 2", "done T2 task 1", "added T1 schema"]);
});

test("on a feature branch, what main has finished, added or dropped stays so", async () => {
  const { dir, on, seen, backlog } = repository();
  on("mine", { "a.txt": "a" }, 9);
  on("merged", { [B]: list(" ") }, 8);
  on("old", { [A]: list(" x") }, 1);
  on("main", { [A]: list("x  "), [B]: list(" ") }, 3);
  on("main", { "specs/002-b": null }, 2);
  git(dir, "checkout mine");
  expect(await seen()).toEqual(["001-a/T1 done @old", "001-a/T2 done @old", "001-a/T3 open @main"]);
  expect((await backlog()).diagnostics).toEqual([]);
});

test("both sides take the next ID", async () => {
  const { root, on, seen } = repository();
  on("topic", { [A]: `${list("  ")}- [ ] T3 branch work` });
  on("main", { [A]: `${list("  ")}- [x] T3 hotfix` });
  expect((await seen()).slice(2)).toEqual(["001-a/T3 open @topic", "001-a/T3~2 done"]);
  expect(logged(root).slice(2).sort()).toEqual(["added T3 branch work", "added T3~2 hotfix", "done T3~2 hotfix"]);
});

test("on a feature branch, main's task file stays beside another branch's spec", async () => {
  const { dir, on, seen } = repository();
  on("main", { "specs/002-b/spec.md": "# B" }, 9);
  on("mine", { "a.txt": "a" }, 8);
  on("wording", { "specs/002-b/spec.md": "# Bee" }, 1);
  on("main", { [B]: list("x") }, 2);
  git(dir, "checkout mine");
  expect(await seen()).toEqual([...UNTOUCHED, "002-b/T1 done @main"]);
});

test("a branch's log keeps another feature's task of the same title and commit", () => {
  const { root, on } = repository();
  on("main", { [B]: "- [ ] T1 run tests", "specs/003-c/tasks.md": "- [ ] T1 run tests" }, 5);
  on("topic", { [B]: "- [x] T1 run tests" });
  const { events } = ctxJson(root, "log --branches");
  expect(events.map(({ event, uid }) => `${event} ${uid}`).sort()).toEqual([
    "added app#002-b/T1",
    "added app#003-c/T1",
    "done app#002-b/T1",
  ]);
});

test("a feature that a branch has renamed is logged once, under its new name", () => {
  const { root, on } = repository();
  on("rename", { "specs/001-a": null, "specs/001-b/tasks.md": list("x ") });
  const { events } = ctxJson(root, "log --branches --since all");
  expect(events.map(({ event, uid }) => `${event} ${uid}`)).toEqual([
    "added app#001-b/T1",
    "added app#001-b/T2",
    "done app#001-b/T1",
  ]);
});
