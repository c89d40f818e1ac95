import { expect, test } from "vitest";
import { analyze, scan } from "../../src/index.js";
import { ctxJson } from "../support/cli.js";
import { folder, write } from "../support/workspace.js";

const project = (files) => write(folder({ "projects/app/package.json": "{}" }), files);
const noteIn = (root) => ctxJson(root, "status").notes.find((note) => note.includes("not in the backlog"));
const LISTS = { "projects/app/TODO.md": "- [ ] a\n- [x] b", "projects/app/docs/tasks (new).md": "- [ ] c" };

test("the setting that status gives reads the lists that it names", async () => {
  const root = project(LISTS);
  write(root, { "BaseContext.yaml": noteIn(root).replace(/.*BaseContext.yaml: /, "") });
  expect([(await scan({ cwd: root })).items.length, noteIn(root)]).toEqual([3, undefined]);
});

test("a report names them too", async () => {
  const [{ warnings }] = await analyze({ cwd: project(LISTS) });
  expect(warnings).toEqual([expect.stringContaining("TODO.md")]);
});

test.each([
  ["a finished list", "TODO.md", "- [x] a"],
  ["an agent's prompt", ".claude/commands/tasks.md", "- [ ] a"],
  ["a template", "docs/tasks-template.md", "- [ ] a"],
])("%s is not named", (_, path, text) => {
  expect(noteIn(project({ [`projects/app/${path}`]: text }))).toBeUndefined();
});
