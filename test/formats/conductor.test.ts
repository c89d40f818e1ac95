import { join } from "node:path";
import { expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { commit, folder } from "../support/workspace.js";
import { needsIn, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const PLAN = "conductor/tracks/menu/plan.md";
const plan = `# Plan: The menu
## Phase 1: API [checkpoint: 1a2b3c4]
- [x] Task: List the cafés [9f8e7d6]
    - [ ] Left open
## Phase 2: Page
- [~] Task: Show 1000000
- [ ] **Task: Print**
    - [ ] Pick a font
`;
const files = {
  "conductor/tracks.md":
    "- [~] **Track: A menu**\n  *Link: [./tracks/menu/](./tracks/menu/)*\n---\n## [x] Track: Tips\nLink: [tips](./conductor/tracks/tips/)\n",
  [PLAN]: plan,
  "conductor/tracks/tips/plan.md": "- [ ] Task: Round\n",
  "conductor/tracks/wine/spec.md": "# Wine list\n",
  "conductor/archive/hours/plan.md": "- [ ] Task: Open late\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "hours/3ed8fba5 open archived 'Open late' conductor/archive/hours/plan.md:1",
      "menu/381b754d done 'List the cafés' (Plan: The menu) conductor/tracks/menu/plan.md:3",
      "menu/ac968afd done 'Left open' under menu/381b754d (Plan: The menu) conductor/tracks/menu/plan.md:4",
      "menu/19c47daf in_progress ready 'Show 1000000' (Plan: The menu) conductor/tracks/menu/plan.md:6",
      "menu/b097710e open '**Print**' (Plan: The menu) conductor/tracks/menu/plan.md:7",
      "menu/028f382d open 'Pick a font' under menu/b097710e (Plan: The menu) conductor/tracks/menu/plan.md:8",
      "tips/36145b18 done 'Round' conductor/tracks/tips/plan.md:1",
      "feature hours conductor archived 'hours' 0/1",
      "feature menu conductor in_progress 'A menu' 2/5",
      "feature tips conductor implemented 'Tips' 1/1",
      "feature wine conductor specified 'Wine list' 0/0",
    ]
  `);
});

testAsEveryFormat("conductor", files, {
  change: {
    "conductor/tracks/wine/plan.md": "- [ ] T001 Buy\n",
    [PLAN]: plan.replace("Page", "Page [checkpoint: 5e6f7a8]"),
  },
  events: ["added wine/T001"],
});

test.each(["a1b2c3d", "[a1b2c3d]", "(a1b2c3d)", "8821086", "a1b2c3d, 4e5f6a7", "[commit: a1b2c3d]"])(
  "finishing a task with %s changes no uid",
  async (id) => {
    const finished = plan.replace("[~] Task: Show 1000000", `[x] Task: Show 1000000 ${id}`);
    const [before, after] = [await scanApp({ [PLAN]: plan }), await scanApp({ [PLAN]: finished })];
    expect(after.items.map(({ uid }) => uid)).toEqual(before.items.map(({ uid }) => uid));
  },
);

test("a live track keeps its name beside an archived one", async () => {
  const backlog = await scanApp({ [PLAN]: "- [ ] T001 New", "conductor/archive/menu/plan.md": "- [x] T001 Old" });
  expect(standings(backlog)).toEqual(["archive/menu/T001 done archived", "menu/T001 open ready"]);
});

test("status says when it is the user's turn", () => {
  expect(needsIn({ [PLAN]: "- [ ] Task: Conductor - User Manual Verification 'API'" })).toEqual({
    menu: "your manual verification of the phase",
  });
});

test("a track that is copied to the archive, and removed later, ends with one name in history", () => {
  const root = folder();
  const list = "- [x] T001 Print";
  for (const change of [{ [PLAN]: list }, { "conductor/archive/menu/plan.md": list }, { [PLAN]: null }])
    commit(join(root, "projects/app"), change);
  const last = new Map(ctxJson(root, "log --since all").events.map(({ uid, event }) => [uid, event]));
  expect([...last].filter(([, event]) => event !== "removed")).toEqual([["app#menu/T001", "done"]]);
});

const unreadIn = async (own) => (await scanApp(own)).unread.map(({ file }) => file.replace("projects/app/", ""));

test("tracks in a group are named with it, and the register tells them apart", async () => {
  const backlog = await scanApp({
    "conductor/tracks.md": "- [x] [Old](./tracks/web/old/index.md)\n- [ ] [New](./tracks/web/new/)\n",
    "conductor/tracks/web/old/plan.md": "- [ ] T001 One",
    "conductor/tracks/web/new/plan.md": "- [ ] T001 Two",
  });
  expect(standings(backlog)).toEqual(["web/new/T001 open ready", "web/old/T001 done"]);
});

test.each([
  ["?", " "],
  [" ", "?"],
])("a track marked [%s] with a task marked [%s] is held back", async (track, task) => {
  const backlog = await scanApp({
    "conductor/tracks.md": `- [${track}] [Menu](tracks/menu)`,
    [PLAN]: `- [${task}] T001 One`,
  });
  expect(standings(backlog)).toEqual(["menu/T001 open"]);
});

test("a plan whose unticked tasks the register closes is named", async () => {
  expect(await unreadIn(files)).toEqual(["conductor/tracks/tips/plan.md"]);
});

test.each([
  ["conductor/tracks.md", "- [ ] **Track: Wine**\n  [Link](./tracks/wine/)\n"],
  ["conductor/tracks.md", "- [ ] **Track: Menu**\n  [Link](./tracks/menu/)\n- [ ] **Track: Wine**\n"],
  ["conductor/tracks/wine/steps.txt", "- [ ] Task: Buy\n"],
])("%s with %j is named", async (path, text) => {
  expect(await unreadIn({ [PLAN]: plan, [path]: text })).toEqual([path]);
});

test("a track that was moved into a group is not missed", async () => {
  const register = { "conductor/tracks.md": "- [ ] [Menu](tracks/menu)" };
  expect(await unreadIn({ ...register, "conductor/archive/2026/menu/plan.md": plan })).toEqual([]);
});
