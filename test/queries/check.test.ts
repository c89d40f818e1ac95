import { expect, test } from "vitest";
import { SHOP } from "../support/shop.js";
import { ctx, folder, TASKS } from "../support/workspace.js";

test("check exits with 1 on findings", () => {
  const { status, stdout } = ctx(
    folder({ [TASKS]: "- [ ] TXXX a\n- [x] T1 b\n  - [ ] c\n- [x] T2 d\n  - [ ]* e\n\n-[ ] f\n" }),
    "check",
  );
  expect([status, stdout.match(/(?<=\.md:)\d+|(?<=\()[\w-]+/g)]).toEqual([
    1,
    ["1", "placeholder", "2", "open-subtasks", "7", "malformed-checkbox"],
  ]);
  expect(ctx(folder({ [TASKS]: "- [ ] T1 a (after T2)\n- [ ] T2 b" }), "check").stdout).toContain("order-conflict");
  expect(ctx(folder(SHOP), "check").status).toBe(0);
});
