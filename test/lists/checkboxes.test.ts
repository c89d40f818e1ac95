import { describe, expect, test } from "vitest";
import { parse, tasksIn, titles } from "../support/parse.js";

test.each([
  "- [P] means parallel",
  "- [1] a source",
  "- [x](a.md) link",
  "- [ ]",
  "- [ ] <!-- empty -->",
  "[ ] no list",
  "```\n- [ ] a\n```",
  "> ```\n> - [ ] a\n> ```",
  "<!--\n- [ ] a\n-->",
  "---\nk: |\n  - [ ] a\n---",
])("no task in %j", (text) => expect(titles(text)).toEqual([]));

describe("blocks", () => {
  test("a rule at the top is no front matter", () => {
    expect(titles("---\n# Tasks\n- [ ] a\n---\n- [ ] b")).toEqual(["a", "b"]);
    expect(titles("---\nNote: this week\n\n- [ ] a\n---\n")).toEqual(["a"]);
  });
  test("a fence ends with its list item", () => {
    const { tasks, problems } = parse("- [ ] a\n  ```\n- [ ] b\n  ```\n  - [ ] code\n  ```");
    expect([tasks.length, problems]).toMatchObject([2, [{ code: "unclosed-fence", line: 2 }]]);
  });
  test("code pasted at the margin stays inside its indented fence", () => {
    const { tasks, sections } = parse("- [ ] a\n  ```sh\n# comment\n  ```\n- [ ] b\n```\nx\n```");
    expect([tasks.length, sections]).toMatchObject([2, [{ scope: {} }]]);
  });
  test("wrapped lines join, and notes do not", () => {
    expect(titles("- [ ] one\n  two\nthree\n  - note\n- [ ]\n  four")).toEqual(["one two three", "four"]);
  });
  test("the parent is the nearest task, also through a plain item", () => {
    expect(parse("1. [ ] a\n  - note\n\t- [ ] b\n\n> - [ ] c").tasks.map(({ parent }) => parent)).toEqual([
      undefined,
      0,
      undefined,
    ]);
  });
  test("both sides of a conflict are listed", () => {
    const { tasks, problems } = parse("<<<<<<< a\n- [ ] one\n=======\n- [ ] two\n>>>>>>> b");
    expect([tasks, problems]).toMatchObject([[{ title: "one" }, { title: "two" }], [{ code: "merge-conflict" }]]);
  });
});

test.each(["- [ ]\n  1. a\n- [ ]\n  2. b", "- [ ] \n\n  1. a\n\n- [ ]\n\n\n  2. b"])(
  "a title below its box: %j",
  (text) => {
    expect(tasksIn(text).map(({ id, title }) => id + title)).toEqual(["1a", "2b"]);
  },
);

test.each([
  ["- a\n- b", "only 2 list items without a box;"],
  ["```\n- [ ] a\n```", "only 1 box in code or comments;"],
  ["### 1.1 a\n-[ ] b", "only 1 box with no space after the dash, 1 numbered heading without a task ID;"],
  ["| a | b |\n|---|---|\n| c | d |", "only 1 table row without"],
  ["Nothing yet.", "only text;"],
])("a file without tasks says what it has: %j", (text, seen) => {
  expect(parse(text).problems).toMatchObject([{ code: "no-tasks", message: expect.stringContaining(seen) }]);
});
