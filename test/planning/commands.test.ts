import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { CLI, commit, ctx, ctxJson, daysAgo, folder, onWindows, TASKS, uids } from "../support/workspace.js";

const SHOP = {
  "projects/acme/shop/specs/001-cart/tasks.md": "- [x] T001 Cart\n",
  "projects/acme/shop/specs/002-pay/spec.md": "# Pay",
  "projects/acme/shop/specs/002-pay/tasks.md":
    "- [ ] T001 P1 [US1] Card form\n- [ ] T014 Charge (depends on T001)\n  - Mind 3-D Secure\n  - [ ] T015 Retry\n- [ ] T016 BLOCKED Refund\n",
  "projects/acme/shop/specs/003-gift/spec.md": "[NEEDS CLARIFICATION: a?]",
  "projects/acme/shop/specs/archive/000-old/tasks.md": "- [ ] T001 Old card\n",
};

describe("next", () => {
  const next = (files, args = "") => uids(ctxJson(folder(files), `next ${args}`));

  test("carryover, then work under way, then priority", () => {
    const root = folder({
      "projects/a/specs/x/tasks.md": "- [ ] T1 P1 Urgent\n- [~] T2 P3 Begun\n- [ ] P3 No ID\n",
      "projects/a/specs/y/tasks.md": "- [ ] T1 P3 Carried\n- [x] T3 Finished\n",
      "state/carryover.yaml":
        "items:\n- { uid: 'a#T3' }\n- { uid: 'a#T1', title: T1 P3 Carried }\n- { uid: 'a#0badf00d', title: P3 No ID }\n- { uid: 'a#T2', title: Rotate keys }",
    });
    const { items, reasons, notes } = ctxJson(root, "next");
    expect(items.map(({ title, uid }) => `${title}: ${reasons[uid]}`)).toEqual([
      "Carried: carried over, P3",
      "No ID: carried over, P3",
      "Begun: under way, P3",
      "Urgent: ready, P1",
    ]);
    expect([notes, existsSync(join(root, "state/backlog.yaml"))]).toEqual([[expect.stringContaining("a#T2")], false]);
  });

  test("carryover follows its title through a renumbering", () => {
    const carried = (title) => ({
      [TASKS]: "- [ ] T1 Design the schema\n- [ ] T2 Design the page",
      "state/carryover.yaml": `items: [{ uid: "app#001-x/T1", title: ${title} }]`,
    });
    expect(["Design the page", "Reworded"].map((title) => next(carried(title))[0])).toEqual([
      "app#001-x/T2",
      "app#001-x/T1",
    ]);
  });

  test("both limits, and what narrows them", () => {
    const files = {
      "BaseContext.yaml": "wip_limits: { daily_tasks_max: 3, weekly_projects_max: 1 }",
      "projects/a/tasks.md": "- [ ] T1 a",
      "projects/b/tasks.md": "- [ ] T1 P1 a\n- [ ] T2 b\n- [ ] T3 c\n- [ ] T4 d",
    };
    expect([next(files, "--limit 9"), next(files, "--limit 1"), next(files, "--project a")]).toEqual([
      ["b#T1", "b#T2", "b#T3"],
      ["b#T1"],
      ["a#T1"],
    ]);
  });

  test.each([
    ["{}", "a#T3"],
    ["{ tie_breakers: [short_first] }", "a#T2"],
    ["{ order: [P3] }", "a#T5"],
    ["{ tie_breakers: [] }", "a#T1"],
  ])("prioritization %s", (setting, first) => {
    const tasks = "- [ ] T1 a (2h)\n- [ ] T2 b (10 min)\n- [ ] T3 c\n- [ ] T4 d (after T3)\n- [ ] T5 P3 e";
    expect(next({ "BaseContext.yaml": `prioritization: ${setting}`, "projects/a/tasks.md": tasks })[0]).toBe(first);
  });

  test.each([
    ["oldest_first", "b#T1"],
    ["least_recent_project", "c#T1"],
  ])("%s", (rule, first) => {
    const root = folder({ "BaseContext.yaml": `prioritization: { tie_breakers: [${rule}] }` });
    for (const [name, added, done] of [
      ["a", 5, 2],
      ["b", 9, 1],
      ["c", 6, 4],
    ]) {
      commit(join(root, "projects", name), { "tasks.md": "- [ ] T1 a\n- [ ] T2 b" }, { date: daysAgo(added) });
      commit(join(root, "projects", name), { "tasks.md": "- [ ] T1 a\n- [x] T2 b" }, { date: daysAgo(done) });
    }
    expect(uids(ctxJson(root, "next"))[0]).toBe(first);
  });

  test("a broken carryover is a note, and Markdown keeps text as text", () => {
    const { stdout, stderr } = ctx(
      folder({ [TASKS]: "- [ ] T1 Use `a` <img src=x> ![b](c)", "state/carryover.yaml": "items: [" }),
      "next --markdown",
    );
    expect(stdout).toBe(`- [ ] \`app#001-x/T1\` Use \`a\` &lt;img src=x> !\\[b\\](c)\n  - ready, P2; \`${TASKS}:1\`\n`);
    expect(stderr).toContain("state/carryover.yaml:1");
  });
});

test("status counts, and says what each feature needs", () => {
  const root = folder(SHOP);
  const { projects, features } = ctxJson(root, "status shop");
  expect(projects).toMatchObject([{ project: "acme/shop", open: 4, done: 1, ready: 1, blocked: 1, waiting: 2 }]);
  expect(features.map(({ needs }) => needs)).toEqual([null, "work on 1 ready task", "settle 1 question"]);
  expect(ctx(root, "").stdout).toMatch(/acme\/shop +██░{8} +20% +4 +1 +1/);
  expect(ctx(folder(), "").stdout).toContain("Usage: ctx");
});

test.each([
  ["", "T001 T014 T015 T016"],
  ["CARD --archived", "T001 T001"],
  ["--ready", "T001"],
  ["--status blocked", "T016"],
  ["--status all --feature 1", "T001"],
  ["--label us1 --priority P1 --project acme", "T001"],
  ["--limit 2 --offset 1", "T014 T015"],
])("list %s", (args, ids) => {
  expect(
    ctxJson(folder(SHOP), `list ${args}`)
      .items.map(({ id }) => id)
      .join(" "),
  ).toBe(ids);
});

describe("show", () => {
  test("a task by a short form", () => {
    expect(ctxJson(folder(SHOP), "show shop#T14")).toMatchObject({
      items: [{ uid: "acme/shop#002-pay/T014" }],
      details: "- Mind 3-D Secure",
      subtasks: [{ id: "T015" }],
      waits_for: [
        { title: "Card form", reason: "dependency" },
        { title: "Retry", reason: "subtask" },
      ],
      waited_for_by: [{ title: "BLOCKED Refund", reason: "order" }],
      paths: { spec: "projects/acme/shop/specs/002-pay/spec.md", plan: null, report: null },
    });
  });
  test.each(["002", "shop#2", "pay"])("a feature by %s", (ref) => {
    expect(ctxJson(folder(SHOP), `show ${ref}`).feature.name).toBe("002-pay");
  });
  test.each([
    ["shop#T1", /001-cart\/T001.*\n.*002-pay\/T001/],
    ["shop#T41", /Did you mean/],
    ["shpo#T14", /Did you mean acme\/shop/],
  ])("%s says what it could be", (ref, message) => {
    expect(ctx(folder(SHOP), `show ${ref}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("check exits with 1 on findings", () => {
  const { status, stdout } = ctx(
    folder({ [TASKS]: "- [ ] TXXX a\n- [x] T1 b\n  - [ ] c\n- [x] T2 d\n  - [ ]* e\n\n-[ ] f\n" }),
    "check",
  );
  expect([status, stdout.match(/(?<=\.md:)\d+|(?<=\()[\w-]+/g)]).toEqual([
    1,
    ["1", "placeholder", "2", "open-subtasks", "7", "malformed-checkbox"],
  ]);
  expect(ctx(folder({ [TASKS]: "- [ ] T1 a (after T2)\n- [ ] T2 b" }), "check").stdout).toContain("order-conflict");
  expect(ctx(folder(SHOP), "check").status).toBe(0);
});

test("tables fit, line up with wide text, and pass no control character", () => {
  const root = folder({
    "projects/任务/tasks.md": `- [ ] T1 ${"👩‍💻任务".repeat(30)}`,
    "projects/a/tasks.md": "- [ ] T1 \x1b]0;x\x07\u009b\u202e b",
  });
  const rows = ctx(root, "list", { COLUMNS: "50" }).stdout.split("\n").slice(0, 3);
  expect(Math.max(...rows.map((row) => stringWidth(row)))).toBeLessThanOrEqual(50);
  expect(new Set(rows.map((row) => stringWidth(row.split(/PRI|P2/)[0]))).size).toBe(1);
  for (const args of ["list", "next", "show a#T1", "list --json"])
    expect(ctx(root, args).stdout).not.toMatch(/[\x07\x1b\x9b]/);
  expect(
    [ctx(root, "list", { FORCE_COLOR: "1" }), ctx(root, "list", { FORCE_COLOR: "1", NO_COLOR: "1" })].map(
      ({ stdout }) => stdout.includes("\x1b["),
    ),
  ).toEqual([true, false]);
});

test.skipIf(onWindows)("a list ends quietly in head", () => {
  const cwd = folder({ [TASKS]: "- [ ] a long enough title\n".repeat(9000) });
  expect(
    spawnSync("sh", ["-c", '"$0" "$1" list | head -1', process.execPath, CLI], { cwd, encoding: "utf8" }),
  ).toMatchObject({ stderr: "", stdout: expect.stringMatching(/^TASK.*\n$/) });
});

test("a narrow table keeps the end of a uid", () => {
  const root = folder({
    "projects/app/specs/001-a-feature-with-a-very-long-name-indeed/tasks.md": "- [ ] T014 Charge the card",
  });
  expect(ctx(root, "list", { COLUMNS: "50" }).stdout).toMatch(/^app#001-a-\S+…\/T014 /m);
});

test("status takes --project like the others, and bare ctx takes --projects", () => {
  const root = folder({ "code/a/tasks.md": "- [ ] a", "code/b/tasks.md": "- [ ] b" });
  const names = (args) => ctxJson(root, args).projects.map(({ project }) => project);
  expect([names("--projects code"), names("status --projects code --project b")]).toEqual([["a", "b"], ["b"]]);
});

test("a range of days that is the wrong way round", () => {
  const { error } = ctxJson(folder({ [TASKS]: "- [ ] a" }), "log --since 2026-08-20 --until 2026-08-01");
  expect(error).toEqual({ code: "bad-argument", message: "since (2026-08-20) is later than until (2026-08-01)." });
});
