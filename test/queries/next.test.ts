import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, TASKS, uids } from "../support/workspace.js";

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
