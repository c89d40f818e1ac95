import { describe, expect, test } from "vitest";
import { mergeLists } from "../../../src/backlog/branches/merge-lists.js";
import { parseTasks } from "../../../src/lists/parse-tasks.js";
import { LIMITS } from "../../../src/support/limits.js";
import { ctxJson } from "../../support/cli.js";
import { codes, git, write } from "../../support/workspace.js";
import { A, list, repository } from "./support.js";

const parsed = (text) => parseTasks(text, { parallelIsP1: false });
const RULES = { stableIds: false, isIncomplete: false };
const merged = (base, ours, theirs) =>
  mergeLists({ base: parsed(base), ours: parsed(ours), theirs: parsed(theirs) }, RULES);
const conflictsOf = ({ rows }) => rows.flatMap(({ conflicts }) => conflicts);

describe("one task that both sides changed", () => {
  test.each([
    ["different fields", "[ ] T1 [P1] a", "[x] T1 a", { priority: "P1", status: "done" }, []],
    ["the same change", "[x] T1 a", "[x] T1 a", { status: "done" }, []],
    ["a label each", "[ ] T1 [security] a", "[ ] T1 [backend] a", { labels: ["security", "backend"] }, []],
    ["two priorities", "[ ] T1 [P1] a", "[ ] T1 [P3] a", { priority: "P3" }, ["priority"]],
    ["finished here, begun there", "[x] T1 a", "[~] T1 a", { status: "done", state: undefined }, ["status"]],
  ])("%s", (_, ours, theirs, task, conflicts) => {
    const result = merged("- [ ] T1 a", `- ${ours}`, `- ${theirs}`);
    for (const [field, value] of Object.entries(task)) expect(result.list.tasks[0][field]).toEqual(value);
    expect(conflictsOf(result)).toEqual(conflicts);
  });
});

test("a field that the merge has never heard of is merged too", () => {
  const version = (fields) => ({ ...parsed(list(" ")), tasks: [{ ...parsed(list(" ")).tasks[0], ...fields }] });
  const lists = { base: version({}), ours: version({ owner: "a" }), theirs: version({ due: { day: 5 } }) };
  expect(mergeLists(lists, RULES).list.tasks).toMatchObject([{ owner: "a", due: { day: 5 } }]);
});

test("links follow tasks that the other side has moved down", () => {
  const { list } = merged(
    "- [ ] T1 a\n- [ ] T2 b",
    "- [ ] T1 a\n  - [ ] T3 part\n- [ ] T2 b (depends on T1)",
    "- [ ] T9 first\n- [ ] T1 a\n- [ ] T2 b",
  );
  expect(list.tasks).toMatchObject([{ id: "T9" }, { id: "T1" }, { id: "T3", parent: 1 }, { dependsOn: [1] }]);
});

test("a new task goes with its heading when the other side rewords that", () => {
  const result = merged(`## Setup\n${list(" ")}`, `## Start\n${list(" ")}`, `## Setup\n${list("  ")}`).list;
  expect(result.tasks.map(({ section }) => result.sections[section].scope.section)).toEqual(["Start", "Start"]);
});

test("two new tasks with the same ID and like titles stay two", () => {
  expect(merged("", "- [ ] T1 Add the login page", "- [ ] T1 Add the logout page").list.tasks).toHaveLength(2);
});

test("a task that main deleted does not come back from a branch", async () => {
  const { on, seen, backlog } = repository({ [A]: list("   ") });
  on("topic", { [A]: list("x  ") }, 1);
  on("main", { [A]: list("  ") }, 2);
  expect(await seen()).toEqual(["001-a/T1 done @topic", "001-a/T2 open @topic"]);
  expect(codes(await backlog())).toEqual([]);
});

test("it stays deleted where the branch has ticked it, and that is a conflict", async () => {
  const { on, backlog } = repository();
  on("topic", { [A]: list(" x") });
  on("main", { [A]: list(" ") });
  expect(await backlog()).toMatchObject({
    items: [{ id: "T1" }],
    diagnostics: [
      {
        code: "branch-conflict",
        line: 2,
        message: "T2 was changed on topic and removed in the checkout; it is left out",
      },
    ],
  });
});

test("a conflict names both branches, and the newer wins", async () => {
  const { on, backlog } = repository();
  on("zebra", { [A]: list("  ").replace("T1", "T1 [P1]") }, 3);
  on("apple", { [A]: list("  ").replace("T1", "T1 [P3]") }, 2);
  expect(await backlog()).toMatchObject({
    items: [{ priority: "P3", branch: "apple" }, {}],
    diagnostics: [{ message: expect.stringContaining("priority of T1 changed differently on apple and on zebra") }],
  });
});

test("each worktree's tick counts, and leads to its own copy", async () => {
  const { root, dir, seen } = repository();
  for (const name of ["w1", "w2"]) git(dir, `worktree add ../../${name}`);
  write(root, { [`w1/${A}`]: "# A\n\n- [x] T1 task 1\n  - by one\n- [ ] T2 task 2\n", [`w2/${A}`]: list(" x") });
  expect(await seen()).toEqual(["001-a/T1 done @w1", "001-a/T2 done @w2"]);
  expect(ctxJson(root, "show T1 --branches")).toMatchObject({ details: "- by one", items: [{ line: 3 }] });
});

test("branches that start from a third are compared with that", async () => {
  const { dir, on, seen } = repository();
  on("common", { [A]: list("    ") }, 5);
  on("left", { [A]: list("   ") }, 4, "common");
  on("right", { [A]: list("  x ") }, 3, "common");
  git(dir, "branch -D common");
  expect((await seen()).slice(2)).toEqual(["001-a/T3 done @right"]);
});

test("a tick follows a feature that another side has renamed", async () => {
  const { on, seen } = repository();
  on("topic", { [A]: list("x ") }, 1);
  on("main", { "specs/001-a": null, "specs/004-a/tasks.md": list("  ") }, 2);
  expect(await seen()).toEqual(["004-a/T1 done @topic", "004-a/T2 open @topic"]);
});

test("a feature that a branch deletes stays listed", async () => {
  const { on, seen } = repository({ [A]: list(" "), "specs/001-a/spec.md": "# A" });
  on("all", { "specs/001-a": null });
  on("list", { [A]: null });
  expect(await seen()).toEqual(["001-a/T1 open"]);
});

test("on a feature branch, a feature that main has deleted is gone, whatever other branches add to it", async () => {
  const { dir, on, backlog } = repository();
  on("mine", { "a.txt": "a" }, 9);
  on("late", { [A]: list("   ") }, 1);
  on("main", { "specs/001-a": null }, 2);
  git(dir, "checkout mine");
  expect(await backlog()).toMatchObject({ items: [], features: [], diagnostics: [] });
});

test("a feature that main has moved stays listed where its new place cannot be read", async () => {
  const { dir, on, seen } = repository();
  on("mine", { "a.txt": "a" }, 9);
  on("main", { "specs/001-a": null, "specs/002-a/tasks.md": list("  ") + "\n".repeat(LIMITS.fileBytes) });
  git(dir, "checkout mine");
  expect(await seen()).toEqual(["001-a/T1 open", "001-a/T2 open"]);
});
