import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx } from "../../support/cli.js";
import { commit, folder, git, read, TASKS, write } from "../../support/workspace.js";
import { atRest, running, until } from "./support.js";

const task = (title) => `- [ ] T1 ${title}\n`;

async function watching(root, flags = "") {
  const run = await running(root, `refresh --watch${flags}`, /Watching/);
  await atRest(run);
  /** Each change waits for rest, so that no earlier round can find it by chance. */
  const expectSeen = async (change, text, file = "state/backlog.yaml") => {
    if (typeof change === "function") change();
    else write(root, change);
    await until(() => read(root, file)).toMatch(text);
    await atRest(run);
  };
  return { run, expectSeen };
}

test("saves are seen: in place, by renaming, and after the folder was replaced", async () => {
  const root = folder({ [TASKS]: task("first") });
  const { expectSeen } = await watching(root);
  await expectSeen({ [TASKS]: task("in place") }, "in place");
  await expectSeen(
    () => renameSync(join(write(root, { draft: task("renamed") }), "draft"), join(root, TASKS)),
    "renamed",
  );
  await expectSeen({ "projects/app/specs": null, [TASKS]: task("replaced") }, "replaced");
  await expectSeen({ [TASKS]: task("afterwards") }, "afterwards");
  const [specs, spare] = [join(root, "projects/app/specs"), folder({ "specs/001-x/tasks.md": task("swapped") })];
  await expectSeen(() => {
    renameSync(specs, join(spare, "old"));
    renameSync(join(spare, "specs"), specs);
  }, "swapped");
  await expectSeen({ "projects/app/specs/002-y/tasks.md": task("beside it") }, "beside it");
  await expectSeen({ "projects/app": null, [TASKS]: task("cloned anew") }, "cloned anew");
  await expectSeen({ [TASKS]: task("at last") }, "at last");
});

test("new features, task roots, trackers and projects are seen, and then watched", async () => {
  const root = folder({ [TASKS]: task("first"), "projects/app/apps/web/a.js": "", "projects/group/notes.txt": "" });
  const { expectSeen } = await watching(root);
  for (const path of ["app/specs/002-y", "app/apps/web/.kiro/specs/z", "group/new"]) {
    await expectSeen({ [`projects/${path}/tasks.md`]: task(`new ${path}`) }, `new ${path}`);
    await expectSeen({ [`projects/${path}/tasks.md`]: task(`edited ${path}`) }, `edited ${path}`);
  }
  const issue = (title) =>
    `${JSON.stringify({ id: "bd-1", title, status: "open", priority: 1, issue_type: "task" })}\n`;
  await expectSeen({ "projects/app/.beads/issues.jsonl": issue("new issue") }, "new issue");
  await expectSeen({ "projects/app/.beads/issues.jsonl": issue("edited issue") }, "edited issue");
  const elsewhere = folder({ "tasks.md": task("linked") });
  await expectSeen(() => ctx(root, ["add", elsewhere, "--name", "far"]), "linked");
  await expectSeen(() => write(elsewhere, { "tasks.md": task("behind the link") }), "behind the link");
  await expectSeen({ "projects/group/new": null }, /^(?![\s\S]*group\/new)/);
});

test("the configuration, a format's settings and links say what else is watched", async () => {
  const [deep, moved] = ["projects/app/a/b/c/d/e/TODO.md", "projects/app/w/x/y/z/001-a/tasks.md"];
  const root = folder({
    "projects/app/tasks.md": { link: "projects/app/docs/real.md" },
    "projects/app/docs/real.md": task("first"),
    [deep]: task("configured"),
    [moved]: task("moved"),
  });
  const { run, expectSeen } = await watching(root);
  await expectSeen({ "projects/app/docs/real.md": task("through a link") }, "through a link");
  write(root, { "BaseContext.yaml": "rules: [\n" });
  await until(() => run.output).toMatch(/^BaseContext.yaml:\d/m);
  await expectSeen({ "BaseContext.yaml": 'rules:\n  include_open_tasks_from: ["**/TODO.md"]\n' }, "configured");
  await expectSeen({ [deep]: task("deep edit") }, "deep edit");
  await expectSeen({ "BaseContext.yaml": "" }, /^(?![\s\S]*deep edit)/);
  await expectSeen({ "projects/app/.specify/feature.json": '{"feature_directory":"w/x/y/z/001-a"}' }, /title: .?moved/);
  await expectSeen({ [moved]: task("moved edit") }, "moved edit");
});

test("a commit renews the report, also on a new branch, and the carryover renews the dashboard", async () => {
  const root = folder({ [TASKS]: task("first") });
  const app = join(root, "projects/app");
  commit(app);
  ctx(root, "dashboard");
  const { expectSeen } = await watching(root);
  await expectSeen(() => git(app, "commit --allow-empty -m second"), "second", "reports/projects/app.json");
  await expectSeen(() => git(app, "switch -c topic/x"), "topic/x", "reports/projects/app.json");
  await expectSeen(() => git(app, "commit --allow-empty -m third"), "third", "reports/projects/app.json");
  await expectSeen(
    { "state/carryover.yaml": 'items: [{ uid: "app#001-x/T1" }]\n' },
    "carried over",
    "reports/index.html",
  );
});

test("it outlasts the loss of the projects folder", async () => {
  const root = folder({ [TASKS]: task("first") });
  const { run, expectSeen } = await watching(root);
  write(root, { projects: null });
  await until(() => run.output).toContain("No projects found");
  await atRest(run);
  await expectSeen({ [TASKS]: task("back again") }, "back again");
});

test("with --branches, a new worktree's saves are seen", async () => {
  const [root, worktree] = [folder({ [TASKS]: task("first") }), join(folder(), "work")];
  commit(join(root, "projects/app"));
  const { run, expectSeen } = await watching(root, " --branches");
  const before = run.output;
  git(join(root, "projects/app"), `worktree add -b work ${worktree}`);
  await until(() => run.output).not.toBe(before);
  await atRest(run);
  await expectSeen(() => write(worktree, { "specs/002-y/tasks.md": task("in the worktree") }), "in the worktree");
});

test("source files, dependencies and its own output do not wake it", async () => {
  const root = folder({ "specs/001-x/tasks.md": task("first"), "src/a.js": "", "node_modules/x/tasks.md": "" });
  const { run, expectSeen } = await watching(root, " --projects .");
  await expectSeen({ "specs/001-x/tasks.md": task("second") }, "second");
  const before = run.output;
  write(root, { "src/a.js": "1", "src/b.js": "", "node_modules/x/tasks.md": task("no"), "node_modules/y/a.js": "" });
  await atRest(run);
  expect(run.output).toBe(before);
});

test("without a workspace it says how to make one, and writes nothing", () => {
  const root = folder({ "specs/001-x/tasks.md": task("first") });
  expect(ctx(root, "refresh --watch")).toMatchObject({ status: 2, stderr: expect.stringContaining("ctx init") });
  expect(existsSync(join(root, "state"))).toBe(false);
});
