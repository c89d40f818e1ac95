import { expect, test } from "vitest";
import { readHead } from "../../src/git/head.js";
import { repositoryAt } from "../../src/workspace/repository.js";
import { commit, folder, git, write } from "../support/workspace.js";

test.each(["branch other", "gc -q", "checkout -q --detach", "checkout -q -b a/b"])(
  "after git %s, HEAD is what git says",
  async (command) => {
    const dir = folder();
    commit(dir);
    git(dir, command);
    const branch = git(dir, "branch --show-current") || undefined;
    expect(await readHead(repositoryAt(dir))).toEqual({ commit: git(dir, "rev-parse HEAD"), branch, shallow: [] });
  },
);

test("a ref that leads out of the repository is not followed", async () => {
  const dir = folder();
  write(dir, { elsewhere: commit(dir), ".git/HEAD": "ref: refs/heads/../../../elsewhere" });
  expect((await readHead(repositoryAt(dir)).catch(() => ({}))).commit).toBeUndefined();
});
