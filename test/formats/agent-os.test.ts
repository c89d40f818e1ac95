import { expect, test } from "vitest";
import { needsIn, resultOf, scanApp, testAsEveryFormat } from "./support.js";

const TASKS = ".agent-os/specs/2026-01-05-menu/tasks.md";
const tasks = "- [ ] 1. Café list\n  - [x] 1.1 Test\n  - [ ] 1.2 Build\n- [ ] 2. Prices\n";
const files = {
  [TASKS]: tasks,
  ".agent-os/specs/2026-01-05-menu/sub-specs/technical-spec.md": "# Details\n",
  ".agent-os/specs/2026-01-09-tips/spec.md": "# Tips\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      ".agent-os/2026-01-05-menu/1 open 'Café list' .agent-os/specs/2026-01-05-menu/tasks.md:1",
      ".agent-os/2026-01-05-menu/1.1 done 'Test' under .agent-os/2026-01-05-menu/1 .agent-os/specs/2026-01-05-menu/tasks.md:2",
      ".agent-os/2026-01-05-menu/1.2 open ready 'Build' under .agent-os/2026-01-05-menu/1 .agent-os/specs/2026-01-05-menu/tasks.md:3",
      ".agent-os/2026-01-05-menu/2 open 'Prices' .agent-os/specs/2026-01-05-menu/tasks.md:4",
      "feature .agent-os/2026-01-05-menu agent-os in_progress '2026-01-05-menu' 1/4",
      "feature .agent-os/2026-01-09-tips agent-os specified 'Tips' 0/0",
    ]
  `);
});

testAsEveryFormat("agent-os", files, {
  change: { [TASKS]: tasks.replace("[ ] 1.2", "[x] 1.2") },
  events: ["done .agent-os/2026-01-05-menu/1.2"],
});

test("a spec needs tasks next, and no plan", () => {
  expect(needsIn(files)[".agent-os/2026-01-09-tips"]).toBe("tasks: /create-tasks");
});
