import { expect, test } from "vitest";
import { needsIn, resultOf, scanApp, testAsEveryFormat } from "./support.js";

const TASKS = ".spec-workflow/specs/menu/tasks.md";
const tasks = "- [ ] 1. Café list\n- [ ] 2. Prices\n- [-] 3. Photos\n- [~] 4. Wine\n";
const files = {
  [TASKS]: tasks,
  ".spec-workflow/specs/tips/requirements.md": "# Tips\n",
  ".spec-workflow/archive/specs/hours/tasks.md": "- [x] 1. Open late\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      ".spec-workflow/archive/hours/1 done archived 'Open late' .spec-workflow/archive/specs/hours/tasks.md:1",
      ".spec-workflow/menu/1 open ready 'Café list' .spec-workflow/specs/menu/tasks.md:1",
      ".spec-workflow/menu/2 open 'Prices' .spec-workflow/specs/menu/tasks.md:2",
      ".spec-workflow/menu/3 in_progress ready 'Photos' .spec-workflow/specs/menu/tasks.md:3",
      ".spec-workflow/menu/4 blocked 'Wine' .spec-workflow/specs/menu/tasks.md:4",
      "feature .spec-workflow/archive/hours spec-workflow archived 'hours' 1/1",
      "feature .spec-workflow/menu spec-workflow in_progress 'menu' 0/4",
      "feature .spec-workflow/tips spec-workflow specified 'Tips' 0/0",
    ]
  `);
});

testAsEveryFormat("spec-workflow", files, {
  change: { [TASKS]: tasks.replace("[-]", "[x]") },
  events: ["done .spec-workflow/menu/3"],
});

test("requirements need a design next", () => {
  expect(needsIn(files)[".spec-workflow/tips"]).toBe("a design");
});
