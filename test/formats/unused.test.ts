import { expect, test } from "vitest";
import { resultOf, scanApp } from "./support.js";

test("files that only a used format would read are not opened", async () => {
  const tooLarge = Buffer.alloc(11 * 1024 * 1024, "a");
  const backlog = await scanApp({ "docs/epics.md": tooLarge, "backlog/tasks/task-1.md": tooLarge });
  expect(resultOf(backlog)).toEqual([]);
});
