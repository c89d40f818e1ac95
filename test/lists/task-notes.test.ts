import { expect, test } from "vitest";
import { notesUnder } from "../../src/lists/task-notes.js";
import { tasksIn } from "../support/parse.js";

test.each([
  ["a box", "- [ ] T1 a\n  - Note\n  - [ ] b\n    - Other\n- [ ] T2 c\n  - Other", "- Note"],
  ["a heading", "## T1 a\nNote\n- [ ] b\n  - Other\n### Acceptance criteria\n\n- [ ] c\n## T2 d\nOther", "Note"],
  ["a paragraph", "**T1** a\nNote\n```\ncode\n```\n- [ ] b\n  - Other\n\n**T2** c\nOther", "Note\n```\ncode\n```"],
  ["a row", "| ID | Task | Owner | Status |\n|-|-|-|-|\n| T1 | Mend | Web | Todo |", "Owner: Web\nStatus: Todo"],
  ["a late title", "- [ ]\n  1. a\n  - Note", "- Note"],
])("the notes of %s", async (_, text, notes) => {
  const tasks = tasksIn(text);
  const subtasks = tasks.filter(({ parent }) => parent === 0);
  expect(await notesUnder(Buffer.from(text), tasks[0], subtasks)).toBe(notes);
});
