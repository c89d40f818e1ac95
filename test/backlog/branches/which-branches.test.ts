import { join } from "node:path";
import { expect, test } from "vitest";
import { PartInputs } from "../../../src/backlog/project-part.js";
import { UNCOMMITTED } from "../../../src/history/activity.js";
import { loadActivity } from "../../../src/history/load-activity.js";
import { scan } from "../../../src/index.js";
import { commit, daysAgo, folder, git, write } from "../../support/workspace.js";
import { A, B, list, repository } from "./support.js";

test("the trunk is the remote's default branch, however old its last commit", async () => {
  const origin = repository();
  git(origin.dir, "checkout -b develop");
  const root = folder();
  const dir = join(root, "projects/app");
  git(root, `clone ${origin.dir} ${dir}`);
  git(dir, "checkout -b mine");
  commit(origin.dir, { [A]: list("x ") }, { date: daysAgo(40) });
  git(dir, "fetch");
  expect((await scan({ cwd: root, branches: true })).items).toMatchObject([
    { status: "done", branch: "origin/develop" },
    {},
  ]);
});

test("a note names the old branches that have task changes, and no others", async () => {
  const { on, notes } = repository();
  on("forgotten", { [B]: list(" ") }, 40);
  on("code", { "a.txt": "a" }, 40);
  on("squashed", { [A]: list("x ") }, 40);
  on("main", { [A]: list("x ") }, 39);
  on("main", { [A]: list("xx") }, 38);
  expect(await notes()).toEqual([expect.stringMatching(/^app: task changes on forgotten were left out.* 30 days/)]);
});

test("a sparse worktree has the committed changes of files that it hides", async () => {
  const { root, dir, on, seen } = repository();
  on("topic", { [A]: list("x "), "src/a.txt": "a" });
  git(dir, "worktree add ../../side topic");
  git(join(root, "side"), "sparse-checkout set src");
  expect(await seen()).toContain("001-a/T1 done @topic");
});

async function lastChangeIn(made) {
  const portfolio = await made.portfolio();
  const inputs = new PartInputs(portfolio, portfolio.projects[0]);
  return (await loadActivity(inputs)).lastChangeOf((await inputs.work()).tasks.at(-1))?.at;
}

test.each([A, "tasks.md"])("the last change to %s is the latest of any branch", async (path) => {
  const made = repository({ [path]: list("   ") });
  made.on("active", { [path]: list("x  ") }, 2);
  // A rebase makes a commit look newer than the work in it.
  git(made.dir, "checkout -b rebased");
  write(made.dir, { [path]: list(" x ") });
  git(made.dir, "commit -am change", { GIT_AUTHOR_DATE: daysAgo(45) });
  git(made.dir, "checkout main");
  expect(await lastChangeIn(made)).toBe(Number(git(made.dir, "log -1 --format=%at active")) * 1000);
});

test("an edit in a worktree is the newest change", async () => {
  const made = repository();
  git(made.dir, "worktree add ../../side");
  write(made.root, { [`side/${A}`]: list("x ") });
  expect(await lastChangeIn(made)).toBe(UNCOMMITTED);
});

test("a warm cache follows each commit, on a branch and in the checkout", async () => {
  const { on, seen } = repository();
  on("topic", { [A]: list("x ") }, 3);
  expect(await seen()).toEqual(await seen());
  on("topic", { [A]: list(" x") }, 2);
  expect(await seen()).toEqual(["001-a/T1 open @topic", "001-a/T2 done @topic"]);
  on("main", { [A]: list(" x") });
  on("main", { [A]: list("  ") });
  expect(await seen()).toEqual(["001-a/T1 open", "001-a/T2 open"]);
});
