import { expect, test } from "vitest";
import { A, list, repository } from "../backlog/branches/support.js";
import { ctxJson } from "../support/cli.js";
import { git } from "../support/workspace.js";

test.each([
  ["src", [expect.stringContaining(`${A}: a sparse checkout hides it`)]],
  ["specs", []],
])("status names the task files that a sparse checkout of %s hides", (kept, notes) => {
  const { root, dir } = repository({ [A]: list(" "), "specs/001-a/spec.md": "# A", "src/notes.md": "a" });
  git(dir, `sparse-checkout set ${kept}`);
  expect(ctxJson(root, "status --branches").notes).toEqual(notes);
});
