import { expect, test } from "vitest";
import { detailsIn, needsIn, resultOf, scanApp, standings, testAsEveryFormat } from "./support.js";

const DIR = "_bmad-output/implementation-artifacts";
const STATUS = `${DIR}/sprint-status.yaml`;
const status = `story_location: {project-root}/stories
development_status:
  epic-1: done
  1-1-sign-in: done
  1-10-log-out: backlog
  1-2-reset-password: review # nearly
  epic-1-retrospective: optional

  # Inserted later
  epic-1-5: backlog
  1-5-1-404-page: "ready-for-dev"
  se2-4-audit: limbo
  epic-2: backlog
`;
const files = {
  [STATUS]: status,
  [`${DIR}/1-1-sign-in.md`]:
    "# Story 1.1: Sign in at the café\n\nStatus: review\n\n## Acceptance Criteria\n\n1. It works\n\n## Dev Notes\n\n- [ ] Left open\n",
  "_bmad-output/planning-artifacts/epics.md":
    "## Epic 1: Accounts\n### Story 1.2: Reset a password\nAs a guest.\n### Story 1.10: One\n### Story 1.10: Two\n",
};

test("the whole result", async () => {
  expect(await scanApp(files).then(resultOf)).toMatchInlineSnapshot(`
    [
      "epic-1/1.1 done 'Sign in at the café' _bmad-output/implementation-artifacts/sprint-status.yaml:4",
      "epic-1/1.10 open 'Log out' _bmad-output/implementation-artifacts/sprint-status.yaml:5",
      "epic-1/1.2 in_progress ready 'Reset a password' _bmad-output/implementation-artifacts/sprint-status.yaml:6",
      "epic-1-5/1.5.1 open ready '404 page' _bmad-output/implementation-artifacts/sprint-status.yaml:11",
      "epic-1-5/se2-4-audit open 'Se2 4 audit' _bmad-output/implementation-artifacts/sprint-status.yaml:12",
      "feature epic-1 bmad in_progress 'Accounts' 1/3",
      "feature epic-1-5 bmad tasked 'Epic 1.5' 0/2",
      "feature epic-2 bmad draft 'Epic 2' 0/0",
      "unknown-status _bmad-output/implementation-artifacts/sprint-status.yaml:12",
    ]
  `);
});

testAsEveryFormat("bmad", files, {
  change: { [STATUS]: status.replace("1-2-reset-password: review", "1-2-other-words: done") },
  events: ["done epic-1/1.2"],
});

test("show gives the story's criteria, or its part of the epics file", () => {
  expect(detailsIn(files, "epic-1/1.1")).toBe("## Acceptance Criteria\n1. It works");
  expect(detailsIn(files, "epic-1/1.2")).toBe("As a guest.");
});

test("status names the tool's next workflow", () => {
  expect(needsIn(files)).toEqual({
    "epic-1": "a review of 1.2: code-review",
    "epic-1-5": "work on 1.5.1: dev-story",
    "epic-2": "stories",
  });
});

test("with nothing in hand, the first story by number that is not blocked is ready", async () => {
  const backlog = await scanApp({
    [STATUS]: "development_status:\n  1-10-c: backlog\n  1-2-b: backlog\n  1-1-a: blocked\n",
  });
  expect(standings(backlog)).toEqual(["epic-1/1.10 open", "epic-1/1.2 open ready", "epic-1/1.1 blocked"]);
});

test.each([
  ["_bmad/config.toml", '[modules.bmm]\nimplementation_artifacts = "{project-root}/work"'],
  ["_bmad/bmm/config.yaml", "implementation_artifacts: {project-root}/work"],
  ["_bmad/bmm/config.yaml", 'output_folder: "{project-root}"\nimplementation_artifacts: "{output_folder}/work"'],
])("%s moves the status file", async (path, text) => {
  const backlog = await scanApp({ [path]: text, "work/sprint-status.yaml": "development_status:\n  1-1-a: done" });
  expect(standings(backlog)).toEqual(["epic-1/1.1 done"]);
});

test("version 4 has the status in each story", async () => {
  const backlog = await scanApp({
    "docs/stories/1.1.story.md": "# Story 1.1: A\n## Status\n\n✅ **Completed**\n",
    "docs/stories/one/1.2.story.md": "# Story 1.2: B\n## Status: Ready for Done\n",
    "docs/stories/1.3.story.md": "# Story 1.3: C\n**Status:** Draft\n",
    "docs/stories/1.4.story.md": "# Story 1.4: D\nStatus: InProgress\n",
  });
  expect(standings(backlog).sort()).toEqual([
    "epic-1/1.1 done",
    "epic-1/1.2 in_progress ready",
    "epic-1/1.3 open",
    "epic-1/1.4 in_progress ready",
  ]);
});

test("other files in docs/stories are read only as the configuration says", async () => {
  const other = { "docs/stories/fox.md": "# The fox\n- [ ] T001 Draw it\n" };
  expect(await scanApp(other).then(resultOf)).toEqual([]);
  const backlog = await scanApp(other, 'rules: { include_open_tasks_from: ["docs/stories/*.md"] }');
  expect(standings(backlog)).toEqual(["docs/stories/fox/T001 open ready"]);
});

test("a merge conflict and a half-written line cost no other story", async () => {
  const text =
    "development_status:\n<<<<<<< HEAD\n  1-1-a: done\n=======\n  1-1-a: review\n  1-2-b: backlog\n>>>>>>> side\n  1-3-c";
  const backlog = await scanApp({ [STATUS]: text });
  expect(resultOf(backlog).slice(-2)).toEqual([`merge-conflict ${STATUS}:2`, `bad-record ${STATUS}:8`]);
  expect(standings(backlog)).toEqual(["epic-1/1.1 done", "epic-1/1.2 open ready"]);
});

test.each(["", " ", "    ", "\t"])("a story that is indented by %j costs none", async (indent) => {
  const backlog = await scanApp({
    [STATUS]: `development_status:\n  1-1-a: done\n${indent}1-2-b: done\n  1-3-c: done`,
  });
  expect(standings(backlog)).toEqual(["epic-1/1.1 done", "epic-1/1.2 done", "epic-1/1.3 done"]);
});
