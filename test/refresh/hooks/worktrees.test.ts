import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { commit, folder, git, onWindows, write } from "../../support/workspace.js";
import { installed, refreshed, refreshesOnCommit, states, tasks, workspace } from "./support.js";

function inTwoWorkspaces() {
  const { root, dir } = installed();
  const second = folder({ "BaseContext.yaml": "rules: { branches: true }", "projects/.keep": "" });
  for (const args of [["add", dir], "hooks install"]) ctx(second, args);
  return { root, dir, second };
}

describe.skipIf(onWindows)("worktrees and workspaces", () => {
  test("a commit in a linked worktree refreshes each workspace", async () => {
    const { root, dir, second } = inTwoWorkspaces();
    git(dir, "worktree add ../../side", { CTX_HOOKS: "0" });
    commit(join(root, "side"), tasks("aside"));
    await Promise.all([refreshed(root, "first"), refreshed(second, "aside")]);
  });

  test("the hooks stay while another workspace uses them", () => {
    const { root, second } = inTwoWorkspaces();
    ctx(root, "hooks uninstall");
    expect([states(root), states(second)]).toEqual([["missing"], ["active"]]);
  });

  test("add says that a project has no hooks", () => {
    expect(ctx(folder({ "projects/.keep": "" }), ["add", workspace().dir]).stdout).toContain("No hooks yet in app");
  });

  describe.each([
    ["app/.bare", "app"],
    ["app.git", "."],
    ["app.git", "app.git"],
  ])("a bare repository at %s with its worktrees in %s", (bare, parent) => {
    function layout(files = {}) {
      const [source, home, root] = [folder(), folder(), folder({ "projects/.keep": "" })];
      commit(source, { ...tasks("first"), ...files });
      git(home, `clone --bare ${source} ${bare}`);
      if (parent === "app") write(home, { "app/.git": "gitdir: ./.bare\n" });
      const [gitDir, main, feature] = [join(home, bare), join(home, parent, "main"), join(home, parent, "feature")];
      git(gitDir, `worktree add ${main} main`);
      git(gitDir, `worktree add -b feature ${feature}`);
      ctx(write(root, { "BaseContext.yaml": "rules: { branches: true }" }), ["add", main]);
      return { root, gitDir, main, feature };
    }

    test("refreshes from each worktree", async () => {
      const { root, main, feature } = layout();
      expect(ctxJson(root, "hooks install").repositories).toMatchObject([{ state: "active" }]);
      commit(feature, { "specs/001-a/tasks.md": "- [ ] T1 aside\n" });
      await refreshed(root, "aside");
      await refreshesOnCommit(root, main);
    });

    test("keeps a relative core.hooksPath to the worktrees, and edits no tracked hook", () => {
      const { root, gitDir, main, feature } = layout({ ".githooks/post-merge": "#!/bin/sh\n" });
      git(gitDir, "config core.hooksPath .githooks");
      expect(ctxJson(root, "hooks install").repositories.map(({ path }) => path)).toEqual([main, feature]);
      expect([main, feature].map((dir) => git(dir, "status --porcelain"))).toEqual(["", ""]);
    });
  });
});
