import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { commit, folder } from "../support/workspace.js";

test("CTX_DEBUG=1 shows ignored errors, git calls, cache hits and timings", () => {
  const root = folder({ "BaseContext.yaml": "" });
  commit(join(root, "projects/app"), { "tasks.md": "- [ ] T1 a" });
  const { stderr } = ctx(root, "status", { CTX_DEBUG: "1" });
  expect(new Set(stderr.match(/(?<=^ctx \d+ms )\w+/gm))).toEqual(new Set(["error", "git", "cache", "time"]));
});
