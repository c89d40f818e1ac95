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
    "epic-1": "a review of 1.2: bmad-code-review",
    "epic-1-5": "work on 1.5.1: bmad-build",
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

const sprint = (...entries) => ({
  [STATUS]: `development_status:\n${entries.map((entry) => `  ${entry}\n`).join("")}`,
});
const spec = (status) => `---\ntitle: 'Fix login'\nstatus: '${status}' # or done\n---\n## Intent\nLet them in.\n`;
const unreadIn = async (files) => (await scanApp(files)).unread.map(({ file }) => file.replace("projects/app/", ""));

test.each([
  "awaiting-legal",
  "done-pending-review",
  "Done (pending QA)",
  "review-failed",
  "ready-for-legal",
  "pending-approval",
])("the status %s holds a story, and the one after it", async (status) => {
  const backlog = await scanApp(sprint(`1-1-a: ${status}`, "1-2-b: backlog"));
  expect(standings(backlog)).toEqual(["epic-1/1.1 open", "epic-1/1.2 open"]);
});

test("an epic that is put off holds its own stories, and no others", async () => {
  const backlog = await scanApp(sprint("epic-1: on-hold", "1-1-a: ready-for-dev", "epic-2: backlog", "2-1-b: backlog"));
  expect(standings(backlog)).toEqual(["epic-1/1.1 open", "epic-2/2.1 open ready"]);
});

test("an epic's key may have a prefix, and a story may be about an epic or a retrospective", async () => {
  const backlog = await scanApp(
    sprint(
      "epic-1: done",
      "1-1-hold-retrospective: done",
      "close-epic-1: done",
      "extra-epic-1: backlog",
      "x1-1-a: backlog",
    ),
  );
  expect(standings(backlog)).toEqual(["epic-1/1.1 done", "epic-1/close-epic-1 done", "extra-epic-1/x1-1-a open ready"]);
});

test("a build spec is an item, unless it is that of a story", async () => {
  const specs = { [`${DIR}/spec-fix-login.md`]: spec("ready-for-dev"), [`${DIR}/spec-1-1-a.md`]: spec("in-review") };
  const backlog = await scanApp({ ...sprint("1-1-a: review"), ...specs });
  expect(standings(backlog).sort()).toEqual(["epic-1/1.1 in_progress ready", "spec-fix-login open ready"]);
});

const specFolder = (output, checkpoint = "") => ({
  [`${output}/specs/spec-limits/SPEC.md`]: "# Limits\n",
  [`${output}/specs/spec-limits/stories.yaml`]: `- id: "2"\n  title: Count\n  ${checkpoint}\n- { id: "1", title: Refuse, description: Say no. }\n`,
  "_bmad/config.toml": `[core]\noutput_folder = "{project-root}/${output}"`,
});

test.each(["_bmad-output", "docs"])("a spec in %s is one feature, with its stories in order", async (output) => {
  const backlog = await scanApp(specFolder(output));
  expect(standings(backlog)).toEqual(["spec-limits/2 open ready", "spec-limits/1 open"]);
  expect(backlog.features.map(({ name, title }) => `${name} ${title}`)).toEqual(["spec-limits Limits"]);
});

test("show gives the description of a story that has no file yet", () => {
  expect(detailsIn(specFolder("_bmad-output"), "spec-limits/1")).toBe("Say no.");
});

test.each([
  ["", "done", ["spec-limits/1"]],
  ["done_checkpoint: true", "done", []],
  ["", "ready-for-dev", ["spec-limits/2"]],
  ["spec_checkpoint: true", "ready-for-dev", []],
  ["", "limbo", []],
])("with %j, a first story that is %s leaves %j ready", async (checkpoint, status, ready) => {
  const story = { "_bmad-output/specs/spec-limits/stories/2-count.md": spec(status) };
  const { items } = await scanApp({ ...specFolder("_bmad-output", checkpoint), ...story });
  expect(items.filter((item) => item.ready).map(({ uid }) => uid.replace("app#", ""))).toEqual(ready);
});

test.each([
  [`${DIR}/notes.md`, status],
  ["_bmad-output/progress.txt", status],
  ["_bmad/bmm/sprint-status.yaml", status],
  [`${DIR}/9-1-late.md`, "# Story 9.1: Late\nStatus: ready-for-dev\n"],
  ["_bmad-output/late.md", "# Story 9.1: Late\n## Status\nDraft\n"],
  [`${DIR}/login.md`, spec("draft")],
  ["_bmad-output/list.yaml", '- id: "1"\n  title: Count\n  description: All calls\n'],
  ["_bmad-output/specs/spec-limits/stories/7-lost.md", spec("draft")],
  ["_bmad-output/planning-artifacts/epics.md", "### Story 1.1: A\n### Story 1.2 B\n"],
  [`${DIR}/deferred-work.md`, "- summary: Cache it\n"],
  [STATUS, "development_status:\n  1-1-a: done\naction_items:\n  - action: Test more\n    status: open\n"],
  [STATUS, "development_status:\n  epic-1:\n    stories:\n      1-1-a: backlog\n"],
])("open work in %s is named as unread", async (path, text) => {
  expect(await unreadIn({ ...sprint("1-1-a: done"), [path]: text })).toEqual([path]);
});

test("finished work, templates and the files of listed stories are not named", async () => {
  const others = {
    [`${DIR}/1-1-other-words.md`]: "# Story 1.1: A\nStatus: review\n",
    [`${DIR}/9-1-late.md`]: "# Story 9.1: Late\nStatus: done\n",
    [`${DIR}/deferred-work.md`]: "- ~~Cache it~~\n",
    "_bmad/bmm/workflows/template.yaml": status,
    "_bmad-output/planning-artifacts/epics.md": "### Story 1.1: A\n### Story 1.2: Split\n### Story 1.3: Cut\n",
    "_bmad-output/planning-artifacts/architecture.md":
      "---\nstepsCompleted: [1]\nstatus: in-progress\n---\n- id: lint\n  title: Lint\n",
  };
  expect(await unreadIn({ ...sprint("1-1-a: done", "1-2a-b: done", "2-1-c: done"), ...others })).toEqual([]);
});

test("the folder that misplaced settings point to is named", async () => {
  const settings = 'implementation_artifacts = "{project-root}/work"';
  expect(await unreadIn({ "_bmad/old.toml": settings, "work/sprint-status.yaml": status })).toEqual(["work"]);
});

test("a story that awaits its operator is blocked", async () => {
  expect(standings(await scanApp(sprint("1-1-a: awaiting-operator")))).toEqual(["epic-1/1.1 blocked"]);
});
