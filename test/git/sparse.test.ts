import { expect, test } from "vitest";
import { statusOf } from "../../src/queries/status.js";
import { A, list, repository } from "../backlog/branches/support.js";
import { git } from "../support/workspace.js";

test.each([
  ["src", [expect.stringContaining(`sparse checkout hides 1 task file (${A})`)]],
  ["specs", []],
])("status names the task files that a sparse checkout of %s hides", async (kept, notes) => {
  const { dir, portfolio } = repository({ [A]: list(" "), "specs/001-a/spec.md": "# A", "src/notes.md": "a" });
  git(dir, `sparse-checkout set ${kept}`);
  expect((await statusOf(await portfolio(), {})).notes).toEqual(notes);
});
