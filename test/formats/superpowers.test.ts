import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { folder } from "../support/workspace.js";
import { detailsIn, inApp, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const PLANS = "docs/superpowers/plans";
const ticked = `# Café Hours Implementation Plan
## Chunk 1
### Task 1: Parse
- [x] **Step 1: Test**
\`\`\`md
### Task 9: Only a sample
\`\`\`
### Task 2: Print
- [x] **Step 1: Test**
- [ ] **Step 2: Build**
### Task 3: Ship
- [ ] **Step 1: Tag**
`;
const untouched = "# Tips\n## Task 1: Round\n- [ ] Test\n## Task 2: Split\n- [ ] Test\n";
const files = {
  [`${PLANS}/2026-01-05-hours.md`]: ticked,
  [`${PLANS}/2026-01-06-logged.md`]: untouched,
  ".superpowers/sdd/2026-01-06-logged/progress.md": "Task 1: complete (review clean)\n",
  [`${PLANS}/2026-01-07-untouched.md`]: untouched,
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "2026-01-05-hours/1 done 'Parse' (Chunk 1) docs/superpowers/plans/2026-01-05-hours.md:3",
      "2026-01-05-hours/2 in_progress ready 'Print' (Chunk 1) docs/superpowers/plans/2026-01-05-hours.md:8",
      "2026-01-05-hours/3 open 'Ship' (Chunk 1) docs/superpowers/plans/2026-01-05-hours.md:11",
      "2026-01-06-logged/1 done 'Round' docs/superpowers/plans/2026-01-06-logged.md:2",
      "2026-01-06-logged/2 open ready 'Split' docs/superpowers/plans/2026-01-06-logged.md:4",
      "feature 2026-01-05-hours superpowers in_progress 'Café Hours' 1/3",
      "feature 2026-01-06-logged superpowers in_progress 'Tips' 1/2",
      "feature 2026-01-07-untouched superpowers planned 'Tips' 0/0",
    ]
  `);
});

testAsEveryFormat("superpowers", files, {
  change: { [`${PLANS}/2026-01-05-hours.md`]: ticked.replace("[ ] **Step 2", "[x] **Step 2") },
  events: ["done 2026-01-05-hours/2"],
});

test("show gives the steps", () => {
  expect(detailsIn(files, "2026-01-05-hours/2")).toBe("- [x] **Step 1: Test**\n- [ ] **Step 2: Build**");
});

test("status says why a plan is not listed", () => {
  expect(ctxJson(folder(inApp(files)), "status app").notes.join()).toContain("1 plan has no tick and no ledger");
});

test("a plan that the configuration names is listed", async () => {
  const backlog = await scanApp(
    { [`${PLANS}/tips.md`]: untouched },
    `rules: { include_open_tasks_from: ["${PLANS}/*.md"] }`,
  );
  expect(standings(backlog)).toEqual(["tips/1 open ready", "tips/2 open"]);
});

test.each(["# Tips SDD Progress", "Plan: docs/superpowers/plans/tips.md"])(
  "a shared ledger that starts with %s",
  async (start) => {
    const backlog = await scanApp({
      [`${PLANS}/tips.md`]: untouched,
      [`${PLANS}/other.md`]: untouched.replace("Tips", "Other"),
      ".superpowers/sdd/progress.md": `${start}\n\nTask 1: complete\n`,
    });
    expect(standings(backlog)).toEqual(["tips/1 done", "tips/2 open ready"]);
  },
);

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));

test("a plan in a folder of its own is named after it, and its ledger names the plan", async () => {
  const backlog = await scanApp({
    [`${PLANS}/tips/plan.md`]: untouched,
    [`${PLANS}/tips/notes.md`]: "# Notes\n",
    ".superpowers/sdd/plan/progress.md": `# SDD ledger — plan: ${PLANS}/tips/plan.md\nTask 1: complete\n`,
  });
  expect([...standings(backlog), ...backlog.unread]).toEqual(["tips/1 done", "tips/2 open ready"]);
  expect(backlog.features).toHaveLength(1);
});

test.each([
  ["Task 1: completely stuck", "open"],
  ["Task 1: fix round 1/5\nTask 1: minor (deferred): a name", "in_progress ready"],
  ["Task 1: complete\nTask 1: follow-up filed", "done"],
])("the ledger %j", async (ledger, standing) => {
  const backlog = await scanApp({ [`${PLANS}/tips.md`]: untouched, ".superpowers/sdd/tips/progress.md": ledger });
  expect(standings(backlog)[0]).toBe(`tips/1 ${standing}`);
});

test("a step with an unknown mark holds its task back", async () => {
  const backlog = await scanApp({ [`${PLANS}/tips.md`]: "## Task 1: Round\n- [x] Test\n- [?] Build\n" });
  expect(standings(backlog)).toEqual(["tips/1 in_progress"]);
});

test.each([
  ["docs/superpowers/tips.txt", untouched],
  [`${PLANS}/tips.md`, "# Tips\n## Round\n- [x] Test\n- [ ] Build\n"],
  [`${PLANS}/tips.md`, "## Task 1: Round\n- [x] Test\n## Task B: Split\n- [ ] Test\n"],
  [".superpowers/sdd/tips/progress.md", "# SDD ledger — plan: docs/plans/tips.md\n"],
])("%s with %j is named", async (path, text) => {
  const brief = { ".superpowers/sdd/hours/task-2-brief.md": untouched };
  expect(await unreadIn({ [`${PLANS}/hours.md`]: ticked, ...brief, [path]: text })).toEqual([path]);
});
