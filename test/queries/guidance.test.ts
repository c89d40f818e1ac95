import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, TASKS, write } from "../support/workspace.js";

function repository(files) {
  const dir = folder();
  commit(dir, files);
  return dir;
}

const said = (dir, args) => {
  const { stdout, stderr } = ctx(dir, args);
  return stdout + stderr;
};

describe("faults that can make an answer wrong", () => {
  test.each([
    ["broken records", { ".beads/issues.jsonl": "{broken\n" }],
    ["an unknown dependency", { "tasks.md": "- [ ] T1 Deploy (depends on api#T9)\n" }],
    ["a cycle", { "tasks.md": "- [ ] T1 a (depends on T2)\n- [ ] T2 b (depends on T1)\n" }],
  ])("are noted: %s", (_, files) => {
    const dir = repository(files);
    for (const command of ["next", "next", "list", "status", "brief"])
      expect(said(dir, command)).toContain("1 fault in task files may make this wrong: run `ctx check`.");
  });

  test("are not those of finished work, harmless ones, or another project's", () => {
    const root = folder({
      [TASKS]: "- [x] T1 a (depends on T9)\n- [ ] T2 b\n- [ ] T2 c\n",
      "projects/other/.beads/issues.jsonl": "{broken\n",
    });
    for (const command of ["next", "list", "status"])
      expect(said(root, `${command} --project app`)).not.toContain("fault");
    expect(said(root, "next --project other")).toContain("1 fault");
  });
});

describe("with nothing to pick", () => {
  test("idle tasks that look built are named as the cause", () => {
    const dir = folder();
    const tasks = "- [ ] T001 Create the cart in src/cart.ts\n- [ ] T002 Create the till in src/till.ts\n";
    commit(dir, { "specs/001-pay/tasks.md": tasks.replaceAll(" Create", " [P] Create") }, { date: daysAgo(200) });
    const code = "export const value = 1;\n".repeat(20);
    commit(dir, { "src/cart.ts": code, "src/till.ts": code }, { date: daysAgo(199) });
    for (const command of ["next", "next --markdown", "brief"])
      expect(said(dir, command)).toContain("2 open tasks look built already: run `ctx review`.");
    expect(ctxJson(dir, "next").passed_over).toEqual({ idle: 0, looks_built: 2, needs_tick: 0 });
  });

  test("no list is told from finished lists, and an unread list is named as it is now", () => {
    const dir = repository({ "README.md": "# App\n" });
    expect(said(dir, "next")).toBe("No task lists found.\n");
    write(dir, { "TODO.md": "- [ ] a\n" });
    for (const command of ["next", "list"])
      expect(said(dir, command)).toMatch(/in what could be read.*TODO.md: it has 1 open task/s);
    write(dir, { "TODO.md": "- [ ] a\n- [ ] b\n" });
    expect(said(dir, "next")).toContain("2 open tasks");
    write(dir, { "TODO.md": null, "tasks.md": "- [x] T1 a\n" });
    expect(said(dir, "next")).toBe("All tasks are done.\n");
    expect(said(dir, "brief")).toBe("");
  });
});

test("brief does not tell an agent to edit a tracker's file", () => {
  expect(said(repository({ "tasks.md": "- [ ] T1 a\n" }), "brief")).toContain(
    "with the project's own tool, or tick its box.",
  );
});

test("scan says how many of its tasks status leaves out", () => {
  const root = folder({
    [TASKS]: "- [ ] T1 a\n",
    "projects/app/openspec/changes/archive/2025-01-01-old/tasks.md": "- [x] 1.1 b\n- [ ] 1.2 c\n",
  });
  for (const _ of ["cold", "cached"])
    expect(ctx(root, "scan").stdout).toContain("(2 open, 1 done), including 2 archived\n");
});

test("next, log and check take a project as status does", () => {
  const root = folder({ "projects/other/tasks.md": "- [ ] T1 a\n- [ ] T1 b\n" });
  commit(join(root, "projects/app"), { "tasks.md": "- [ ] T1 a\n" });
  expect(ctxJson(root, "next app").items.map(({ project }) => project)).toEqual(["app"]);
  expect(ctxJson(root, "next other").items[0].project).toBe("other");
  expect(ctx(root, "next app").stdout).toContain("ctx list --ready --project app\n");
  expect([ctxJson(root, "log app").events.length, ctxJson(root, "log other").events.length]).toEqual([1, 0]);
  expect([ctx(join(root, "projects/app"), "check .").status, ctx(root, "check other").status]).toEqual([0, 1]);
});

test("ctx alone names the next step where it has no features to show", () => {
  expect(said(repository({ "tasks.md": "- [ ] T1 a\n" }), "")).toContain("`ctx next`");
  expect(said(repository({ "tasks.md": "- [x] T1 a\n" }), "")).not.toContain("`ctx next`");
});
