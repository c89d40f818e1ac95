import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { folder, TASKS } from "../support/workspace.js";

test("a range of days that is the wrong way round", () => {
  const { error } = ctxJson(folder({ [TASKS]: "- [ ] a" }), "log --since 2026-08-20 --until 2026-08-01");
  expect(error).toEqual({ code: "bad-argument", message: "since (2026-08-20) is later than until (2026-08-01)." });
});
