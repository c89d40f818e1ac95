import { join } from "node:path";
import { expect, test } from "vitest";
import { reportMarkdown } from "../../src/analysis/reports/report-markdown.js";
import { analyze } from "../../src/index.js";
import { ctx, ctxJson } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, daysAgo, folder, snapshot } from "../support/workspace.js";

const OLD = "specs/001-old/tasks.md";
function dormantProject() {
  const root = folder();
  const dir = join(root, "projects/app");
  commit(dir, { [OLD]: list("  ") }, { date: daysAgo(90) });
  return { root, dir };
}

test("a report names the live features and their next tasks", async () => {
  const { root, dir } = dormantProject();
  commit(dir, { "specs/002-new/tasks.md": list("x  ") });
  const [report] = await analyze({ cwd: root });
  expect(report.specs.work_in_hand).toMatchObject([
    { feature: "002-new", open: 2, next: [{ uid: "app#002-new/T2", line: 2 }] },
  ]);
  expect(reportMarkdown(report)).toContain(
    "- `002-new`: 2 open tasks. Next: Step 2 (`projects/app/specs/002-new/tasks.md:2`)",
  );
});

test("a report says what a feature needs in the words of status", () => {
  const root = folder({ "projects/app/.kiro/specs/a/tasks.md": "- [ ] 1. Search\n  - [x] 1.1 Index\n" });
  const needs = "tick 1 task whose subtasks are done";
  expect(ctxJson(root, "analyze").reports[0].specs.work_in_hand[0].needs).toBe(needs);
  expect(ctxJson(root, "status app").features[0].needs).toBe(needs);
});

test("in a folder of checkouts, analyze prints with --json and writes nothing", () => {
  const code = folder();
  commit(join(code, "shop"), { "tasks.md": list(" ") });
  const before = snapshot(code);
  expect([ctxJson(code, "analyze").reports.length, ctx(code, "analyze").status, snapshot(code)]).toEqual([
    1,
    2,
    before,
  ]);
});
