import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { SHOP } from "../support/shop.js";
import { folder } from "../support/workspace.js";

test.each([
  ["", "T001 T014 T015 T016"],
  ["CARD --archived", "T001 T001"],
  ["--ready", "T001"],
  ["--status blocked", "T016"],
  ["--status all --feature 1", "T001"],
  ["--label us1 --priority P1 --project acme", "T001"],
  ["--limit 2 --offset 1", "T014 T015"],
])("list %s", (args, ids) => {
  expect(
    ctxJson(folder(SHOP), `list ${args}`)
      .items.map(({ id }) => id)
      .join(" "),
  ).toBe(ids);
});

test("criteria are listed only when asked for", () => {
  const root = folder({ "projects/a/tasks.md": "- [ ] T1 a\n## Definition of Done\n- [ ] All tests pass" });
  expect([ctxJson(root, "list").total, ctxJson(root, "list --criteria").total]).toEqual([1, 2]);
});
