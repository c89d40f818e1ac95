import { expect, test } from "vitest";
import { parse, tasksIn, titles } from "../support/parse.js";

test("a heading with an ID is a task, unless a box has that ID", () => {
  const { tasks } = parse(
    "## ✅ T1: Done\n## Task 3: Parse `[x]` and a[x]\n## T4 Group\n- [ ] box\n## T5 Listed too\n## More\n- [ ] T5 real",
  );
  expect(tasks.map(({ id, status }) => `${id} ${status}`)).toEqual([
    "T1 done",
    "3 open",
    "T4 open",
    "null open",
    "T5 open",
  ]);
});

test("a heading is the parent of the boxes under it, at any depth", () => {
  const tasks = tasksIn("## T1 a\n- [ ] b\n  - [ ] c\n### Steps\n- [ ] d\n## Notes\n- [ ] e");
  expect(tasks.map(({ parent }) => parent)).toEqual([undefined, 0, 1, 0, undefined]);
});

test.each(["## Task 1: a\n- [ ] 1.1 b", "## T1-T3: a\n- [ ] b", "## T1, T2 a\n- [ ] b"])("%j is a group", (text) => {
  expect(titles(text)).toEqual(["b"]);
});

test.each([
  ["## T1 a\n- [x] b\n- [x] c", "done"],
  ["## T1 a\n- [x] b\n  - [ ] c", "open"],
  ["## T1 a\n- [x] b\n\nAcceptance:\n- [ ] c", "open"],
  ["## T1 a\n**Status**: ✅ Complete\n- [ ] b", "done"],
  ["## T1 a (Completed)", "done"],
  ["## T1 Mark it done", "open"],
  ["## T1 a\n## Summary\n| ID | Status |\n|---|---|\n| T1 | Done |", "done"],
])("%j is %s", (text, status) => expect(tasksIn(text)[0].status).toBe(status));
