import { expect, test } from "vitest";
import { detailsIn, needsIn, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const ROADMAP = ".planning/ROADMAP.md";
const roadmap = `# Roadmap
- [x] Phase 1: Base (1/1 plans) — completed 2026-01-05
- [ ] **Phase 2: Café search** - find things
- [ ] **Phase 10: Export** - later

### Phase 2: Café search
**Goal**: Find things
- [ ] 02-02-PLAN.md — Answer queries
- [ ] A criterion
### Phase 02.1: Hotfix (INSERTED)
**Status**: \`completed\`
### Phase 3: Sharing
### Phase 4: Themes
### Phase 999.1: Someday

| Phase | Plans | Status |
|---|---|---|
| 3. Sharing | 0/0 | Complete |
`;
const plan = (fields, objective = "Do it") => `---\n${fields}\n---\n<objective>\n${objective}\n\nMore.\n</objective>\n`;
const SEARCH = ".planning/phases/02-search";
const files = {
  [ROADMAP]: roadmap,
  ".planning/milestones/v1.0-phases/01-base/PLAN.md": plan("wave: 1", "Lay the base"),
  [`${SEARCH}/02-01-PLAN.md`]: plan("wave: 1\ntitle: Index"),
  [`${SEARCH}/02-01-SUMMARY.md`]: "# Done\n",
  [`${SEARCH}/02-02-PLAN.md`]: `${plan("wave: 2\ndepends_on: [02-01-PLAN.md]")}<name>Task 1: Parse</name>\n<success_criteria>It answers</success_criteria>\n`,
  [`${SEARCH}/02-03-PLAN.md`]: plan("wave: 2"),
  [`${SEARCH}/02-03-SUMMARY.md`]: "---\nstatus: blocked\n---\n",
  [`${SEARCH}/02-04-PLAN.md`]: plan("wave: 3\ndepends_on: ['2-2']"),
  [`${SEARCH}/02-05-PLAN.md`]: plan("status: superseded"),
  [`${SEARCH}/02-PLAN-CHECK.md`]: "# No plan\n",
  ".planning/phases/APP-04-themes/04-01-PLAN.md": plan("wave: 1"),
  ".planning/phases/APP-04-themes/04-01-SUMMARY.md": "",
  ".planning/phases/APP-04-themes/04-VERIFICATION.md": "---\nstatus: passed\n---\n",
  ".planning/quick/001-typo/001-PLAN.md": plan("wave: 1"),
  ".planning/todos/pending/fonts.md": "---\ntitle: Try other fonts\n---\n",
  ".planning/workstreams/phone/ROADMAP.md": "## Phase 1: Shell\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "phase-1/1 done archived 'Base' (Phase 1: Base) .planning/ROADMAP.md:2",
      "phase-10/10 open 'Export' (Phase 10: Export) .planning/ROADMAP.md:4",
      "phase-2/2 open 'Café search' (Phase 2: Café search) .planning/ROADMAP.md:6",
      "phase-2.1/2.1 done 'Hotfix' (Phase 2.1: Hotfix) .planning/ROADMAP.md:10",
      "phase-3/3 done 'Sharing' (Phase 3: Sharing) .planning/ROADMAP.md:12",
      "phase-4/4 done 'Themes' (Phase 4: Themes) .planning/ROADMAP.md:13",
      "phase-999.1/999.1 deferred 'Someday' (Phase 999.1: Someday) .planning/ROADMAP.md:14",
      "phase-1/PLAN done archived 'Lay the base' under phase-1/1 (Phase 1: Base) .planning/milestones/v1.0-phases/01-base/PLAN.md:1",
      "phase-2/02-01 done 'Index' under phase-2/2 (Phase 2: Café search) .planning/phases/02-search/02-01-PLAN.md:1",
      "phase-2/02-02 open ready 'Answer queries' under phase-2/2 after phase-2/02-01 (Phase 2: Café search) .planning/phases/02-search/02-02-PLAN.md:1",
      "phase-2/02-03 blocked 'Do it' under phase-2/2 (Phase 2: Café search) .planning/phases/02-search/02-03-PLAN.md:1",
      "phase-2/02-04 open 'Do it' under phase-2/2 after phase-2/02-02 (Phase 2: Café search) .planning/phases/02-search/02-04-PLAN.md:1",
      "phase-2/02-05 cancelled 'Do it' under phase-2/2 (Phase 2: Café search) .planning/phases/02-search/02-05-PLAN.md:1",
      "phase-4/04-01 done 'Do it' under phase-4/4 (Phase 4: Themes) .planning/phases/APP-04-themes/04-01-PLAN.md:1",
      "quick/001-typo open ready 'Do it' .planning/quick/001-typo/001-PLAN.md:1",
      "todos/fonts open ready 'Try other fonts' .planning/todos/pending/fonts.md:1",
      "phone/phase-1/1 open ready 'Shell' (Phase 1: Shell) .planning/workstreams/phone/ROADMAP.md:1",
      "feature phase-2.1 gsd implemented 'Hotfix' 1/1",
      "feature phase-3 gsd implemented 'Sharing' 1/1",
      "feature phase-10 gsd tasked 'Export' 0/1",
      "feature phase-999.1 gsd tasked 'Someday' 0/1",
      "feature phase-1 gsd archived 'Base' 2/2",
      "feature phase-2 gsd in_progress 'Café search' 2/6",
      "feature phase-4 gsd implemented 'Themes' 2/2",
      "feature quick gsd tasked 'Quick tasks' 0/1",
      "feature todos gsd tasked 'Todos' 0/1",
      "feature phone/phase-1 gsd tasked 'Shell' 0/1",
    ]
  `);
});

testAsEveryFormat("gsd", files, {
  change: {
    [`${SEARCH}/02-02-SUMMARY.md`]: "# Done\n",
    ".planning/todos/pending": null,
    ".planning/todos/completed/fonts.md": "# Fonts\n",
  },
  events: ["done phase-2/02-02", "done todos/fonts"],
});

test("show gives a plan's objective, steps and criteria, and a phase's section", () => {
  expect(detailsIn(files, "phase-2/02-02")).toBe(
    "Do it\n\nMore.\n\nSteps:\n- Task 1: Parse\n\nSuccess criteria:\nIt answers",
  );
  expect(detailsIn(files, "phase-2/2")).toContain("**Goal**: Find things");
});

test("status names the tool's next command", () => {
  expect(needsIn(files)).toMatchObject({
    "phase-2": "work on 02-02: /gsd-execute-phase 2",
    "phase-10": "the phases before it",
    "phone/phase-1": "plans: /gsd-plan-phase 1",
  });
});

const built = {
  [ROADMAP]: "## Phase 1: A\n",
  ".planning/phases/01-a/01-01-PLAN.md": "",
  ".planning/phases/01-a/01-01-SUMMARY.md": "",
};

test("a phase whose plans are done needs its verification, and then plans for its gaps", async () => {
  expect(await scanApp(built).then(standings)).toEqual(["phase-1/1 open ready", "phase-1/01-01 done"]);
  expect(needsIn(built)).toEqual({ "phase-1": "verification: /gsd-verify-work 1" });
  const gaps = { ...built, ".planning/phases/01-a/01-VERIFICATION.md": "---\nstatus: gaps_found\n---\n" };
  expect(needsIn(gaps)).toEqual({ "phase-1": "plans for its gaps: /gsd-plan-phase 1 --gaps" });
});

test("a milestone that counts from 1 again keeps its phases apart", async () => {
  const backlog = await scanApp({
    [ROADMAP]: "## Phase 1: New\n",
    ".planning/milestones/v1-phases/01-old/01-01-PLAN.md": "",
  });
  expect(standings(backlog)).toEqual([
    "phase-1/1 open ready",
    "v1/phase-1/1 open archived",
    "v1/phase-1/01-01 open archived",
  ]);
});

test("plans that state no order go by number", async () => {
  const backlog = await scanApp({
    ...built,
    ".planning/phases/01-a/01-02-PLAN.md": "",
    ".planning/phases/01-a/01-03-PLAN.md": "",
  });
  expect(standings(backlog).slice(2)).toEqual(["phase-1/01-02 open ready", "phase-1/01-03 open"]);
});

test("a .planning/ of some other use gives nothing", async () => {
  expect(await scanApp({ [ROADMAP]: "# Ideas\n- [ ] Fly\n" }).then(resultOf)).toEqual([]);
});

test("phases that are left for the future are deferred, unless they are done or under way", async () => {
  const text = `# Future Roadmap
## Future-proofing
### Phase 1: Future dates
### Phase 2: Profiles
**Status**: \`future\`
## Future Roadmap (Post v1.0)
- [ ] Phase 3: Editor
- [x] Phase 4: Themes
- [ ] Phase 1: Future dates
### Phase 5: Store
### Phase 6: Forms
**Status**: In progress
`;
  const { items } = await scanApp({ [ROADMAP]: text });
  expect(Object.fromEntries(items.map(({ id, state, status }) => [id, state ?? status]))).toEqual({
    1: "open",
    2: "deferred",
    3: "deferred",
    4: "done",
    5: "deferred",
    6: "in_progress",
  });
});

const inPlanning = (own) => Object.fromEntries(Object.entries(own).map(([path, text]) => [`.planning/${path}`, text]));
const standingsIn = (own) => scanApp(inPlanning(own)).then(standings);
const status = (word) => `---\nstatus: ${word}\n---\n`;
const PLAN = plan("wave: 1");
const TWO_PHASES = "- [ ] **Phase 1: A**\n- [ ] **Phase 2: B**\n";

test.each([
  ["Phase 1-02", "01-02-a/01-02-01-PLAN.md", "phase-1-2/01-02-01"],
  ["Phase 1", "01-24-hours/01-01-PLAN.md", "phase-1/01-01"],
  ["Phase SHOP-2", "SHOP-02-a/02-01-PLAN.md", "phase-2/02-01"],
  ["[SHOP.02] 01", "SHOP.02-01-a/01-01-PLAN.md", "phase-2-1/01-01"],
  ["Phase AUTH-API", "AUTH-API-a/01-PLAN.md", "phase-AUTH-API/01-PLAN"],
  ["Phase 1", "01-a/plans/PLAN-01.md", "phase-1/PLAN-01"],
  ["Phase 1", "01-a/1-PLAN-01-setup.md", "phase-1/1-01-setup"],
])("%s has the plan %s", async (heading, path, uid) => {
  const own = { "ROADMAP.md": `### ${heading}: A\n`, [`phases/${path}`]: PLAN };
  expect((await standingsIn(own)).slice(1)).toEqual([`${uid} open ready`]);
  const summary = { [`phases/${path.replace("PLAN", "SUMMARY")}`]: "" };
  expect((await standingsIn({ ...own, ...summary })).slice(1)).toEqual([`${uid} done`]);
});

test.each([
  "<details>\n<summary>v1.0 (shipped)</summary>\n\n- [x] Phase 1: Base\n\n</details>\n\n### Phase 1: Search\n",
  "## v1.0\n- [x] Phase 1: Base\n## v2.0\n- [ ] Phase 1: Search\n\n| Phase | Status |\n|-|-|\n| 1. Base | Complete |\n",
])("an earlier milestone's phase does not close the one that has its number now", async (text) => {
  const own = {
    "ROADMAP.md": text,
    "phases/01-base/01-VERIFICATION.md": status("passed"),
    "phases/01-search/01-01-PLAN.md": PLAN,
  };
  expect(await standingsIn(own)).toEqual(expect.arrayContaining(["v1.0/phase-1/1 done", "phase-1/01-01 open ready"]));
});

test("the current milestone's folder is live until it has shipped", async () => {
  const own = {
    "ROADMAP.md": "### Phase 5: Search\n",
    "STATE.md": "---\nmilestone: v2.0\n---\n",
    "milestones/v2.0-phases/05-find/05-01-PLAN.md": PLAN,
  };
  expect(await standingsIn(own)).toContain("phase-5/05-01 open ready");
  expect(await standingsIn({ ...own, "milestones/v2.0-ROADMAP.md": "" })).toContain("v2.0/phase-5/05-01 open archived");
});

test.each([
  ["a halted summary", { "phases/01-a/01-01-SUMMARY.md": status("halted") }],
  ["an unknown status in a summary", { "phases/01-a/01-01-SUMMARY.md": status("wobbly") }],
  ["an unknown status in a plan", { "phases/01-a/01-01-PLAN.md": plan("status: wobbly") }],
  ["an unknown dependency", { "phases/01-a/01-01-PLAN.md": plan("depends_on: [legal]") }],
  ["an unknown status in the roadmap", { "ROADMAP.md": `${TWO_PHASES}### Phase 1: A\n**Status**: wobbly\n` }],
  ...["human_needed", "gaps_found", "wobbly"].map((word) => [
    `the verdict ${word}`,
    { "phases/01-a/01-01-SUMMARY.md": "", "phases/01-a/01-VERIFICATION.md": status(word) },
  ]),
])("%s leaves the phase open, and nothing ready", async (_, own) => {
  const found = await standingsIn({ "ROADMAP.md": TWO_PHASES, "phases/01-a/01-01-PLAN.md": PLAN, ...(own as object) });
  expect(found).toContain("phase-1/1 open");
  expect(found.filter((line) => line.endsWith("ready"))).toEqual([]);
});

test("a plan that closes gaps reopens a ticked phase, unless its milestone has shipped", async () => {
  const own = { "ROADMAP.md": "- [x] Phase 1: A\n", "phases/01-a/01-02-PLAN.md": plan("gap_closure: true") };
  expect(await standingsIn(own)).toEqual(["phase-1/1 open", "phase-1/01-02 open ready"]);
  const shipped = { ...own, "ROADMAP.md": "## v1.0 (shipped)\n- [x] Phase 1: A\n" };
  expect(await standingsIn(shipped)).toEqual(["phase-1/1 done", "phase-1/01-02 done"]);
});

test("a quick task is open until its summary says otherwise", async () => {
  const own = {
    "quick/1-a/1-PLAN.md": PLAN,
    "quick/2-b/PLAN.md": PLAN,
    "quick/2-b/2-SUMMARY.md": "",
    "quick/3-c/3-PLAN.md": PLAN,
    "quick/3-c/3-SUMMARY.md": status("incomplete"),
  };
  expect(await standingsIn(own)).toEqual(["quick/1-a open ready", "quick/2-b done", "quick/3-c open ready"]);
});

const unreadIn = async (own) =>
  (await scanApp(inPlanning({ "ROADMAP.md": "- [x] Phase 1: A\n", ...own }))).unread.map(({ file }) =>
    file.replace("projects/app/.planning/", ""),
  );

test.each([
  ["research/index.txt", PLAN],
  ["phases/search/02-01-PLAN.md", PLAN],
  ["phases/01-a/02-01-PLAN.md", PLAN],
  ["todos/completed/02-01-PLAN.md", PLAN],
  ["todos/pending/02-01-PLAN.md", PLAN],
  ["phases/01-a/004-PLAN.md", PLAN],
  ["quick/1-a/02-01-PLAN.md", PLAN],
  ["milestones/next.md", TWO_PHASES],
  ["notes/fonts.md", "---\ntitle: Fonts\narea: ui\n---\n"],
  ["todos/later/fonts.md", "# Fonts\n"],
  ["ROADMAP.md", "- [x] Phase 1: A\n### Phase 2 Search\n"],
  ["ROADMAP.md", "- [x] Phase 1: A\n## Backlog\n- [ ] Dark mode\n"],
])("open work in %s is named", async (path, text) => {
  expect(await unreadIn({ [path]: text })).toEqual([path]);
});

test("the tool's own documents are not named", async () => {
  const own = {
    "milestones/v1.0-ROADMAP.md": TWO_PHASES,
    "milestones/v1.0-phases/04-a/04-01-index.md": PLAN,
    "research/SUMMARY.md": "# Roadmap ideas\n### Phase 1: A\n",
    "phases/01-a/01-01-PLAN-OUTLINE.md": PLAN,
    "phases/01-a/test-plan.md": "# How to test\n",
  };
  expect(await unreadIn(own)).toEqual([]);
});
