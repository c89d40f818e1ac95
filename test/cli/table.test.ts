import { spawnSync } from "node:child_process";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { CLI, folder, onWindows, TASKS } from "../support/workspace.js";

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
