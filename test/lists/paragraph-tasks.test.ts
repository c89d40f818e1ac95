import { expect, test } from "vitest";
import { tasksIn, titles } from "../support/parse.js";

test("a paragraph with a bold ID is a task, and owns what follows it", () => {
  const text = "**T1** ✅ **First**\n\n**T2: Second**\nPriority: P3\nDepends on: T1\n- [ ] Step\n## Next\n- [ ] Other";
  expect(tasksIn(text)).toMatchObject([
    { id: "T1", title: "First", status: "done" },
    { id: "T2", title: "Second", priority: "P3", dependsOn: [0] },
    { title: "Step", parent: 1 },
    { title: "Other", parent: undefined },
  ]);
});

test("list items with bold IDs are tasks in a file that has no others", () => {
  expect(titles("- **T1**: a\n- **T2**: b")).toEqual(["a", "b"]);
});

test.each([
  "**T1** Again",
  "**T2 → T1**",
  "**T2, T3**: same file",
  "**T2** depends on T1",
  "- **T2**: was removed",
  "**T2**",
])("%j beside a box is a remark", (text) => expect(titles(`- [ ] T1 a\n\n${text}`)).toEqual(["a"]));

test("a bold line above numbered boxes only names them", () => {
  expect(titles("**Task 1: Setup**\n- [ ] 1.1 a")).toEqual(["a"]);
});
