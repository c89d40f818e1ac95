import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, daysAgo, folder, git, write } from "../support/workspace.js";

const [A, B] = ["specs/001-a/tasks.md", "specs/002-b/tasks.md"];

/** Each step is the days since a commit, and its files. */
function workspace(steps, config = "") {
  const root = folder({ "BaseContext.yaml": config });
  for (const [days, files] of steps) commit(join(root, "projects/app"), files, { date: daysAgo(days) });
  return root;
}
const answerIn = async (root) => ctxJson(root, "next");
/** A follower starts with "+". */
async function planIn(root) {
  const { items, then } = await answerIn(root);
  return [...items.map(({ uid }) => uid.slice(8)), ...then.map(({ uid }) => `+${uid.slice(8)}`)].join(" ");
}

describe("idle work", () => {
  const OLD_AND_NEW = [
    [90, { [A]: "- [~] T1 P1 Begun\n- [ ] T2 More" }],
    [2, { [B]: list(" ") }],
  ];

  test.each(["momentum_first", "unblocker_first", "oldest_first"])(
    "is not picked beside live work, under %s",
    async (rule) => {
      expect(await planIn(workspace(OLD_AND_NEW, `prioritization: { tie_breakers: [${rule}] }`))).toBe("b/T1");
    },
  );

  test("is counted as passed over", () => {
    expect(ctx(workspace(OLD_AND_NEW), "next").stdout).toContain("Passed over: 1 idle list.");
  });

  test("does not exist with idle_days: 0", async () => {
    expect(await planIn(workspace(OLD_AND_NEW, "prioritization: { idle_days: 0 }"))).toBe("b/T1 a/T1 +a/T2");
  });

  test("is offered, latest first, when there is no other", async () => {
    const root = workspace([
      [90, { [A]: "- [ ] T1 P1 Urgent once" }],
      [60, { [B]: list("  ") }],
    ]);
    const { items, notes } = await answerIn(root);
    expect([items.map(({ feature }) => feature), notes]).toEqual([
      ["002-b", "001-a"],
      [expect.stringContaining("worked on last")],
    ]);
  });

  test("still leads when it was carried over", async () => {
    const root = write(workspace(OLD_AND_NEW), { "state/carryover.yaml": "items: [{ uid: 'app#001-a/T1' }]" });
    expect(await planIn(root)).toBe("a/T1 b/T1");
  });
});

describe("momentum", () => {
  test("a list that was just ticked goes before a longer one that waits, with its followers", async () => {
    const root = workspace([
      [20, { [A]: list("        "), [B]: list("      ") }],
      [1, { [B]: list("x     ") }],
    ]);
    expect(await planIn(root)).toBe("b/T2 +b/T3 +b/T4 +b/T5 +b/T6");
    expect(Object.values((await answerIn(root)).reasons).slice(0, 2)).toEqual([
      "ready, last ticked yesterday",
      "after T2",
    ]);
  });

  test("a task above the last tick goes after those below it", async () => {
    expect(await planIn(workspace([[1, { [A]: "- [ ] T1 [P] One\n- [x] T2 [P] Two\n- [ ] T3 [P] Three" }]]))).toBe(
      "a/T3 a/T1",
    );
  });

  test("the last task of a long list goes after a list that is half done", async () => {
    const root = workspace([
      [2, { [B]: list("x ") }],
      [1, { [A]: list(`${"x".repeat(40)} `) }],
    ]);
    expect(await planIn(root)).toBe("b/T2 a/T41");
  });

  test("an uncommitted change is the newest", async () => {
    const root = workspace([
      [90, { [A]: list("  ") }],
      [0, { [B]: list("x ") }],
    ]);
    expect(await planIn(write(root, { [`projects/app/${A}`]: list("x ") }))).toBe("a/T2 b/T2");
  });
});

describe("priority", () => {
  const firstOf = async (older) =>
    (
      await planIn(
        workspace([
          [1.5, { [A]: older }],
          [1, { [B]: list(" ") }],
        ]),
      )
    ).split(" ")[0];

  test.each([
    ["on the task", "- [ ] T1 [P1] Fix it", "a/T1"],
    ["beside [P]", "- [ ] T1 [P] [P1] Fix it", "a/T1"],
    ["from [P] alone", "- [ ] T1 [P] Fix it", "b/T1"],
    ["from a story's heading", "## User Story 1 (Priority: P1)\n- [ ] T1 Fix it", "b/T1"],
  ])("%s, against a feature that is a little more recent", async (_, older, first) => {
    expect(await firstOf(older)).toBe(first);
  });

  test.each([true, false])("[P] lifts no task over an earlier one (with git: %s)", async (withGit) => {
    const files = { "tasks.md": "- [ ] T1 First\n- [ ] T2 [P] Second" };
    const root = withGit ? workspace([[1, files]]) : folder({ "projects/app/tasks.md": files["tasks.md"] });
    expect((await answerIn(root)).items.map(({ id }) => id)).toEqual(["T1", "T2"]);
  });
});

describe("followers", () => {
  const thenOf = async (text) =>
    (await answerIn(folder({ "projects/app/.kiro/specs/a/tasks.md": text }))).then.map(({ id }) => id).join(" ");

  test.each([
    ["stop at a blocked task", "- [ ] 1. a\n- [ ] 2. b\n- [ ] 3. BLOCKED: c\n- [ ] 4. d", "2"],
    ["pass over a parent that its subtasks finish", "- [ ] 1. a\n  - [ ] 1.1 b\n  - [ ] 1.2 c\n- [ ] 2. d", "1.2 2"],
    [
      "wait for the subtasks of a parent under way",
      "- [-] 1. a\n  - [ ] 1.1 b\n  - [ ] 1.2 BLOCKED: c\n- [ ] 2. d",
      "",
    ],
    ["leave out optional work", "- [ ] 1. a\n- [ ]* 2. b\n- [ ] 3. c", "3"],
    ["keep within the daily limit", list("        "), "T2 T3 T4 T5"],
  ])("%s", async (_, text, then) => {
    expect(await thenOf(text)).toBe(then);
  });

  test("wait for every task that they depend on", async () => {
    const root = folder({
      "projects/app/tasks.md": "- [ ] T1 a\n- [ ] T2 BLOCKED: b\n- [ ] T3 c (after T1, T2)\n- [ ] T4 d (after T1)",
    });
    expect((await answerIn(root)).then.map(({ id }) => id)).toEqual(["T4"]);
  });
});

test("a parent that only needs its tick is not picked", async () => {
  const root = folder({ "projects/app/.kiro/specs/a/tasks.md": "- [ ] 1. a\n  - [x] 1.1 b\n- [ ] 2. c" });
  expect(await answerIn(root)).toMatchObject({ items: [{ id: "2" }], passed_over: { needs_tick: 1 } });
});

test("how many tasks a pick unblocks does not depend on unrelated ones", async () => {
  const root = folder({
    [`projects/app/${A}`]: list(" ".repeat(1000)),
    "projects/other/tasks.md": "- [ ] a\n".repeat(15_000),
  });
  expect((await answerIn(root)).reasons["app#001-a/T1"]).toContain("unblocks 999 tasks");
});

test("a task whose file has appeared is passed over for the one after it", async () => {
  const tasks = `- [ ] T1 Create \`src/cart.ts\`\n${list("    ").replaceAll(/T(\d)/g, "T1$1")}`;
  const root = workspace([
    [3, { [A]: tasks }],
    [2, { "src/cart.ts": "export const cart = [];\n" }],
  ]);
  const { items, then, reasons, passed_over } = await answerIn(root);
  expect([items, reasons[then[0].uid], passed_over.looks_built]).toEqual([[], "after T1, which looks built", 1]);
});

test("a blocked task of a phase that the author has moved on from stops no plan", async () => {
  const text = "## Setup\n- [ ] T1 BLOCKED: no keys\n## Core\n- [x] T2 Build\n## Polish\n- [ ] T3 Document";
  expect((await answerIn(workspace([[1, { [A]: text }]]))).reasons).toEqual({
    "app#001-a/T3": "after T1, which is blocked and was skipped",
  });
});

test("among dormant projects, the latest task change counts, and not the latest commit", async () => {
  const root = workspace([
    [200, { [A]: list("     ") }],
    [40, { "README.md": "Tidied" }],
  ]);
  commit(join(root, "projects/web"), { [B]: list("     ") }, { date: daysAgo(100) });
  expect((await answerIn(root)).reasons["web#002-b/T1"]).toBe("ready, written 100 days ago, idle");
});

test("the text keeps one story's tasks together, ahead of the next story's", () => {
  const text = "## User Story 1\n- [ ] T1 a\n- [ ] T2 b\n## User Story 2\n- [ ] T3 c";
  expect(ctx(workspace([[1, { [A]: text }]]), "next").stdout.match(/(?<=001-a\/)T\d/g)).toEqual(["T1", "T2", "T3"]);
});

test("a carried task that also looks built frees nothing twice", async () => {
  const text = "## Phase 1\n- [ ] T1 [P] Create src/a.py\n- [ ] T2 [P] Get keys [BLOCKED]\n- [ ] T3 Join both";
  const root = workspace([
    [3, { "README.md": "App" }],
    [2, { [A]: text }],
    [1, { "src/a.py": "x = 1" }],
  ]);
  expect(await planIn(write(root, { "state/carryover.yaml": "items: [{ uid: 'app#001-a/T1' }]" }))).toBe("a/T1");
});

test("a written dependency on a blocked task holds, also where the author went round it", async () => {
  const text = "## Phase 1\n- [ ] T1 Keys [BLOCKED]\n## Phase 2\n- [x] T2 Model\n- [ ] T3 Call it (depends on T1)";
  expect(await planIn(workspace([[1, { [A]: text }]]))).toBe("");
});

test("the text puts no task above one that it depends on", () => {
  const root = workspace([
    [3, { [B]: "- [ ] T1 Base" }],
    [1, { [A]: "- [x] T0 Begun\n- [ ] T1 First\n- [ ] T2 Second (depends on app#002-b/T1)" }],
  ]);
  expect(ctx(root, "next").stdout.match(/First|Base|Second/g)).toEqual(["First", "Base", "Second"]);
});

test("a new copy of a dormant project's list is new work", async () => {
  const root = workspace([[200, { [A]: list(" ") }]]);
  commit(join(root, "projects/web"), { [A]: list(" ") }, { date: daysAgo(10) });
  const { reasons } = await answerIn(write(root, { [`projects/app/${B}`]: list(" ") }));
  expect(Object.keys(reasons)).toEqual(["app#002-b/T1", "web#001-a/T1"]);
});

test("a follower in another project does not make one project's idle work look live", async () => {
  const root = workspace([[100, { [A]: list(" "), [B]: list(" ") }]]);
  commit(join(root, "projects/web"), { "tasks.md": "- [ ] T1 Use it (depends on app#001-a/T1)" });
  write(root, { "state/carryover.yaml": "items: [{ uid: 'app#001-a/T1' }]" });
  expect(ctxJson(root, "next app").items).toHaveLength(2);
});

test("work in a repository without commits is the newest", async () => {
  const root = workspace([[1, { [A]: list(" ") }]]);
  git(write(join(root, "projects/web"), { [B]: list(" ") }), "init");
  expect(Object.entries((await answerIn(root)).reasons)[0]).toEqual(["web#002-b/T1", "ready, has uncommitted changes"]);
});

test("a shallow clone does not say when a list was written", async () => {
  const origin = workspace([
    [400, { [A]: list(" ") }],
    [3, { "README.md": "App" }],
  ]);
  const root = workspace([]);
  git(root, `clone --depth 1 ${pathToFileURL(join(origin, "projects/app"))} projects/app`);
  expect((await answerIn(root)).reasons["app#001-a/T1"]).toBe("ready, last changed 3 days ago or earlier");
});
