import { describe, expect, test } from "vitest";
import { parseTasks } from "../../src/tasks/parse-tasks.js";

const parse = (text, rules = {}) => parseTasks(text, { parallelIsP1: true, ...rules });
const titles = (text) => parse(text).tasks.map(({ title }) => title);

test.each([
  ["T1 Plain", { id: "T1", title: "Plain", priority: "P2", status: "open" }],
  ["**T007** Bold", { id: "T007", title: "Bold" }],
  ["**T007: All bold** <!-- 7 -->", { id: "T007", title: "All bold" }],
  ["[T7] [P3] [Story 4] Tagged", { id: "T7", title: "Tagged", priority: "P3", labels: ["Story 4"] }],
  ["[P][US2] T8 After tags", { id: "T8", parallel: true, priority: "P1", priority_source: "parallel" }],
  ["T043a — Lettered", { id: "T043a", title: "Lettered" }],
  ["T-40: Hyphen", { id: "T-40", title: "Hyphen" }],
  ["T3.1.4 Dotted", { id: "T3.1.4" }],
  ["T031-MIN Suffix", { id: "T031-MIN" }],
  ["S9-T002 Prefixed", { id: "S9-T002" }],
  ["TASK-5：全角", { id: "TASK-5", title: "全角" }],
  ["CHK012 Question?", { id: "CHK012" }],
  ["T4* Starred", { id: "T4", optional: true, title: "Starred" }],
  ["T4 --force must ask", { title: "--force must ask" }],
  ["T4 **Bold** start", { title: "**Bold** start" }],
  ["T4 Keep `<!-- this -->` <!-- not this -->", { title: "Keep `<!-- this -->`" }],
  ["2.1 (P) Kiro", { id: "2.1", parallel: true, priority: "P2", title: "Kiro" }],
  ["Mend the form (T200)", { id: "T200" }],
  ["Mend the form after T200", { id: null }],
  ["TXXX Later", { id: null }],
  ["T01X Later", { id: null }],
  ["SHA-256 it", { id: null }],
  ["[Guide](a.md) is old", { title: "[Guide](a.md) is old", labels: undefined }],
  ["T1 [P1, US1] Both", { priority: "P1", labels: ["US1"] }],
  ["T1 [P0] Fire", { priority: "P1", priority_source: "line" }],
  ["T1 Trim it (P3)", { priority: "P3" }],
  ["T1 Someday (Priority: P7)", { priority: "P3" }],
  ["T1 P99 over P2P, see docs/P1/a and `P1`", { priority: "P2", priority_source: undefined }],
  ["T1 Compare P1 with P3", { priority_source: undefined }],
  ["T1 ~~Gone~~", { status: "done", state: "cancelled" }],
  ["~~T1 Gone~~", { id: "T1", title: "~~Gone~~", state: "cancelled" }],
  ["T1 WONTFIX: no need", { status: "done", state: "cancelled" }],
  ["T1 SKIPPED_TESTS must be empty", { status: "open", state: undefined }],
  ["T1 ⚠️ BLOCKED by legal", { status: "open", state: "blocked" }],
  ["T1 a\n  - **Blocked:** no keys", { state: "blocked" }],
  ["T1 a\n  - **Status**: 🚫 Blocked", { state: "blocked" }],
  ["T1 a\n  - Status: blocked by T2", { state: undefined }],
  ["T1 a\n  - Blocked: no", { state: undefined }],
  ["T1 Quick (30 min)", { estimateMinutes: 30 }],
  ["T1 a\n  - Estimate: 1-2 hours", { estimateMinutes: 120 }],
  ["T1 Expire after 24 hours", { estimateMinutes: undefined }],
])("%j", (text, expected) => {
  expect(parse(`- [ ] ${text}\n`).tasks).toMatchObject([expected]);
});

test.each([
  ["x", "done", undefined],
  ["✔️", "done", undefined],
  ["✅", "done", undefined],
  ["", "open", undefined],
  ["!", "open", undefined],
  ["/", "open", "in_progress"],
])("the mark [%s]", (mark, status, state) => {
  expect(parse(`- [${mark}] a`).tasks).toMatchObject([{ status, state }]);
});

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

test("a priority comes from the headings above, not from a sibling", () => {
  const { tasks, sections } = parse("Plan\n===\n## A (Priority: P1)\n### B\n- [ ] a\n## C\n- [ ] b");
  expect(tasks.map(({ priority }) => priority)).toEqual(["P1", "P2"]);
  expect(sections.map(({ scope }) => scope)).toEqual([
    { section: "A (Priority: P1)", subsection: "B" },
    { section: "Plan", subsection: "C" },
  ]);
});

test("headings without boxes are tasks", () => {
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

test("a number is an ID only where most tasks have one", () => {
  expect(parse("- [ ] 2.5 GB limit\n- [ ] a\n- [ ] b").tasks[0].id).toBeNull();
});

test("settings add an ID shape, and take the priority from [P]", () => {
  expect(parse("- [ ] OPS-7 [P] a", { idPattern: "OPS-\\d+", parallelIsP1: false }).tasks).toMatchObject([
    { id: "OPS-7", parallel: true, priority: "P2" },
  ]);
});

describe("written dependencies", () => {
  const ofLast = (text, ids = ["T001", "T002", "T003"]) => {
    const { tasks } = parse(`${ids.map((id) => `- [ ] ${id} a\n`).join("")}- [ ] ${text}`);
    return [
      ...(tasks.at(-1).dependsOn ?? []).map((position) => tasks[position].id),
      ...(tasks.at(-1).references ?? []),
    ].join(" ");
  };
  test.each([
    ["T009 b (depends on T001, T003)", "T001 T003"],
    ["T009 b, after T1 and T2", "T001 T002"],
    ["T009 b requires T001–T003", "T001 T002 T003"],
    ["T009 b (blocked by T001-002)", "T001 T002"],
    ["T009 b 依賴 T002、T003", "T002 T003"],
    ["T009 b\n  - **Depends on:** T001 (schema) + T003", "T001 T003"],
    ["T009 b\n\n## Order\nT002 depends on T001, T009 depends on T002", "T002"],
    ["T009 b\n\n## Order\n- T003, T009 depend on T001, T002 respectively", "T002"],
    ["T009 Extend T003 (after T001)", "T001"],
    ["T009 b (depends on acme/api#001-a/T4, T077)", "acme/api#001-a/T4 T077"],
    ["T009 b\n  - Depends on:\n    - T001\n    - T003 (schema)\n  - Like T002", "T001 T003"],
    ["T009 b (depends on T001; T002 T003)", "T001 T002 T003"],
    ["T009 b\n\n## Order\nT009 depends on T001; T002 parallel with T009; T003 depends on T009", "T001"],
    ["T009 b\n\n## Order\nT009 depends on T001, T002 can run with T009, T003 depends on T002", "T001"],
    ["T009 b\n\n## Order\nT003, T009 can run after T001; **T002** comes last", "T001"],
    ["T009 b (deps: T001 ✅, T002)", "T001 T002"],
    ["T009 b (T002に依存)", "T002"],
    ["T009 b does not strictly depend on T001", ""],
    ["T009 b, like T001 → T002", ""],
  ])("%j", (text, expected) => expect(ofLast(text)).toBe(expected));
  test.each([
    ["3. b (depends on 1.1, 2)", "1.1 2"],
    ["3. Give up after 2 tries, requires 1.1 GB\n  - _Requirements: 1.1_", ""],
  ])("%j", (text, expected) => expect(ofLast(text, ["1.1", "2."])).toBe(expected));
  test("a heading with boxes stands for them", () => {
    expect(parse("## T1 Group\n- [ ] T1.1 a\n- [ ] T1.2 b\n## T2 Task\n**Depends on**: T1").tasks[2]).toMatchObject({
      dependsOn: [0, 1],
      references: undefined,
    });
  });
});

test.each([
  ["at the margin", "- [ ] 1. a\n- [ ] 1.1 b\n- [ ] 1.1.1 c\n- [ ] 1.2 d\n- [ ] 2. e", [undefined, 0, 1, 0, undefined]],
  ["under a sibling", "- [ ] 1. a\n- [ ] 1.1 b\n  - [ ] 1.2 c\n    - [ ] d", [undefined, 0, 0, 2]],
  ["inside a group", "- [ ] 1. a\n  - [ ] b\n    - [ ] 1.1 c", [undefined, 0, 1]],
  ["in another section", "## A\n- [ ] 1. a\n## B\n- [ ] 1.1 b", [undefined, undefined]],
  ["with no task above", "- [ ] 1.1 a\n- [ ] 1.2 b", [undefined, undefined]],
  ["of a T-number", "- [ ] T23 a\n- [ ] T23.5 b", [undefined, undefined]],
])("a dotted number %s", (_, text, parents) => {
  expect(parse(text).tasks.map(({ parent }) => parent)).toEqual(parents);
});

test.each([
  ["Tasks: Checkout", "Checkout"],
  ["Implementation Plan", undefined],
  ["実装計画", undefined],
])("the title of # %s", (heading, title) => expect(parse(`# ${heading}`).title).toBe(title));
