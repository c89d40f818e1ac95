import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { SHOP } from "../support/shop.js";
import { folder } from "../support/workspace.js";

describe("show", () => {
  test("a task by a short form", () => {
    expect(ctxJson(folder(SHOP), "show shop#T14")).toMatchObject({
      items: [{ uid: "acme/shop#002-pay/T014" }],
      details: "- Mind 3-D Secure",
      subtasks: [{ id: "T015" }],
      waits_for: [
        { title: "Card form", reason: "dependency" },
        { title: "Retry", reason: "subtask" },
      ],
      waited_for_by: [{ title: "BLOCKED: Refund", reason: "order" }],
      paths: { spec: "projects/acme/shop/specs/002-pay/spec.md", plan: null, report: null },
    });
  });
  test.each(["002", "shop#2", "pay"])("a feature by %s", (ref) => {
    expect(ctxJson(folder(SHOP), `show ${ref}`).feature.name).toBe("002-pay");
  });
  test.each([
    ["shop#T1", /001-cart\/T001.*\n.*002-pay\/T001/],
    ["shop#T41", /Did you mean/],
    ["shpo#T14", /Did you mean acme\/shop/],
  ])("%s says what it could be", (ref, message) => {
    expect(ctx(folder(SHOP), `show ${ref}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("a task's criteria are shown under it", () => {
  const root = folder({
    "projects/a/tasks.md": "### Task 1: Log in\n**Acceptance criteria**:\n- [ ] A wrong password is refused",
  });
  expect(ctx(root, "show a#1").stdout).toContain("Criteria\n  [ ] A wrong password is refused");
});
