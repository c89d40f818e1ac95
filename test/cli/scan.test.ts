import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import YAML from "yaml";
import { ctx, ctxJson } from "../support/cli.js";
import { folder, read, snapshot, TASKS } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";
const backlogIn = (root) => read(root, "state/backlog.yaml").replace(/^generated_at.*\n/, "");

test("it writes the backlog from any folder, without git, and changes no project", () => {
  const root = folder({ [TASKS]: TWO });
  const before = snapshot(join(root, "projects"));
  expect(ctx(root, "scan", { PATH: "" })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "Scanned 1 files, found 2 tasks (1 open, 1 done)\nWrote state/backlog.yaml\n",
  });
  const first = backlogIn(root);
  expect(ctx(join(root, dirname(TASKS)), "scan").stdout).toContain(join(root, "state/backlog.yaml"));
  expect(ctx(folder(), ["scan", "-C", root]).status).toBe(0);
  expect([backlogIn(root), snapshot(join(root, "projects"))]).toEqual([first, before]);
});

test("--projects and --output need no workspace, and leave nothing else", () => {
  const root = folder({ "code/app/tasks.md": TWO });
  const answer = ctxJson(root, "scan --projects code --output out.yaml");
  expect(answer).toMatchObject({
    schema_version: 1,
    summary: { tasks: 2 },
    items: YAML.parse(read(root, "out.yaml")).items,
  });
  expect(fs.readdirSync(root)).toEqual(["code", "out.yaml"]);
});

test("diagnostics go to stderr, the first few unless --verbose", () => {
  const root = folder({ [TASKS]: "- [ ] T1 a\n".repeat(9) });
  expect(ctx(root, "scan").stderr).toMatch(
    /^projects\/app\/specs\/001-x\/tasks.md:2: T1 is already.*\n(.*\n){4}… and 3 more/,
  );
  expect(ctx(root, "scan --verbose").stderr.trim().split("\n")).toHaveLength(8);
});

test("no projects exits with 1, and keeps the old backlog", () => {
  const root = folder({ "projects/.keep": "", "state/backlog.yaml": "old" });
  expect(ctx(root, "scan")).toMatchObject({ status: 1, stderr: expect.stringContaining("ctx add") });
  expect([ctxJson(root, "scan").error.code, read(root, "state/backlog.yaml")]).toEqual(["no-projects", "old"]);
});
