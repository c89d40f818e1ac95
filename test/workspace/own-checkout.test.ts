import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, git, read, uids, write } from "../support/workspace.js";

function linked() {
  const outer = folder({ "ws/projects/api/tasks.md": "- [x] T1 Route\n- [x] T2 Cache\n" });
  const [root, app, side] = ["ws", "app", "side"].map((name) => join(outer, name));
  commit(app, { "tasks.md": "- [ ] T1 One\n- [ ] T2 Two\n" });
  git(app, "worktree add ../side");
  commit(side, { "tasks.md": "- [x] T1 One\n- [ ] T2 Two\n- [ ] T3 Three\n" });
  ctx(root, "init");
  ctx(root, "add ../app");
  return { root, app, side };
}

describe("in a worktree of a linked project", () => {
  test("next offers the worktree's task, at the worktree's file", () => {
    const { side } = linked();
    expect(uids(ctxJson(side, "next"))).toEqual(["app#T2", "app#T3"]);
    expect(ctx(side, "next").stdout).toMatch(/\stasks\.md:2/);
  });

  test("show finds a task that only the worktree has", () => {
    expect(uids(ctxJson(linked().side, "show app#T3"))).toEqual(["app#T3"]);
  });

  test("the backlog still holds the linked checkout", () => {
    const { root, side } = linked();
    expect(ctx(side, "scan").status).toBe(0);
    expect(read(root, "state/backlog.yaml")).not.toContain("Three");
  });

  test("adding the worktree links nothing, and says why", () => {
    const { root } = linked();
    expect(ctx(root, "add ../side").stdout).toMatch(/worktree of projects\/app.*--branches/);
    expect(existsSync(join(root, "projects/side"))).toBe(false);
  });
});

test("a short name means the task of the project that the user stands in", () => {
  const { root, app } = linked();
  expect([uids(ctxJson(app, "show T2")), ctx(root, "show T2").status]).toEqual([["app#T2"], 2]);
});

describe("a repository with a configuration and no projects", () => {
  const configured = () => {
    const root = folder({ "BaseContext.yaml": "rules: { include_open_tasks_from: [TODO.md] }" });
    commit(root, { "TODO.md": "- [ ] One\n" });
    return root;
  };

  test("answers for its own lists", () => {
    expect(ctxJson(configured(), "next").items).toMatchObject([{ title: "One", file: "TODO.md" }]);
  });

  test("does not hide a project that is out of reach", () => {
    expect(ctx(write(configured(), { "projects/app": { link: "gone" } }), "next").status).toBe(1);
  });
});

test("without a workspace, hooks status says that hooks need one", () => {
  const root = folder();
  commit(root, { "tasks.md": "- [ ] T1 One\n" });
  expect(ctx(root, "hooks status").stdout).toContain("ctx init");
});
