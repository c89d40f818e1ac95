import { describe, expect, test } from "vitest";
import { list } from "../../support/portfolio.js";
import { codes, scanned, uids } from "../../support/workspace.js";

const inApp = (files) =>
  scanned(Object.fromEntries(Object.entries(files).map(([path, text]) => [`projects/app/${path}`, text])));
const filesOf = ({ items }) => [...new Set(items.map(({ file }) => file.split("/").at(-1)))];

describe("a list under another name", () => {
  const beside = async (name, text) =>
    filesOf(await inApp({ "specs/001-a/tasks.md": list("x       "), [`specs/001-a/${name}`]: text }));

  test.each(["task.md", "tasks-api.md", "Phase2-Tasks.md", "email-template-tasks.md", "backup-tasks.md"])(
    "%s is read",
    async (name) => {
      expect(await beside(name, "- [ ] T1 Other work")).toContain(name);
    },
  );

  test.each([
    ["a template", "tasks-template.md", "- [ ] T1 Sample"],
    ["a backup by its name", "tasks-old.md", "- [ ] T1 Earlier idea"],
    ["a backup by its titles", "tasks-monday.md", list("    ")],
    ["a translation by its name", "tasks-pt-BR.md", "- [ ] T1 Passo"],
    ["a backup of a part", "tasks-api-old.md", "- [ ] T1 Earlier idea"],
    ["a translation by its script", "tasks-russian.md", list("x       ").replaceAll("Step", "Шаг")],
  ])("%s is not", async (_, name, text) => {
    expect(await beside(name, text)).toEqual(["tasks.md"]);
  });

  const eight = (title) => Array.from({ length: 8 }, (_, at) => `- [ ] T${at + 1} ${title}${at}.ts`).join("\n");
  test.each([
    ["other files is read", "Create web/page", 2],
    ["the same files is a translation", "Erstelle api/route", 1],
  ])("with the same IDs and %s", async (_, title, lists) => {
    const files = { "specs/001-a/tasks-api.md": eight("Create api/route"), "specs/001-a/tasks-other.md": eight(title) };
    expect(filesOf(await inApp(files))).toHaveLength(lists);
  });

  test("without tasks is no fault", async () => {
    expect(
      codes(await inApp({ "specs/001-a/tasks.md": list(" "), "specs/001-a/tasks-summary.md": "All is well." })),
    ).toEqual([]);
  });
});

describe("Spec Kit", () => {
  const named = (folder) => ({ ".specify/feature.json": JSON.stringify({ feature_directory: folder }) });

  test("feature.json makes the folder around its feature a task root", async () => {
    const backlog = await inApp({
      ...named("plans/002-b"),
      "plans/001-a/tasks.md": list("x"),
      "plans/002-b/spec.md": "# B",
    });
    expect(backlog.features.map(({ uid, format, stage }) => `${uid} ${format} ${stage}`)).toEqual([
      "app#plans/001-a speckit implemented",
      "app#plans/002-b speckit specified",
    ]);
  });

  test("feature.json leads no scan out of the project", async () => {
    const backlog = await inApp({ ...named("../../elsewhere/001-a"), "../../elsewhere/001-a/tasks.md": list(" ") });
    expect([uids(backlog), codes(backlog)]).toEqual([[], ["bad-settings"]]);
  });

  test("a broken feature.json is named, and the rest is read", async () => {
    const backlog = await inApp({ ".specify/feature.json": "{", "specs/001-a/tasks.md": list(" ") });
    expect([uids(backlog), codes(backlog)]).toEqual([["app#001-a/T1"], ["bad-settings"]]);
  });

  test("a list in any folder is known by its phases and tags", async () => {
    const { features, items } = await inApp({
      "specs/cart/tasks.md": "## Phase 1\n- [ ] T001 [P] a\n## Phase 2\n- [ ] T002 b",
    });
    expect([features[0].format, items.map(({ ready }) => ready)]).toEqual(["speckit", [true, undefined]]);
  });
});

describe("OpenSpec", () => {
  test("the file that a schema tracks is a change's list", async () => {
    const { items } = await inApp({
      "openspec/schemas/short/schema.yaml": "apply: { tracks: work/steps.md }",
      "openspec/changes/sso/work/steps.md": "- [ ] 1.1 a\n- [ ] 1.2 b",
    });
    expect(items.map(({ feature, ready }) => [feature, ready])).toEqual([
      ["sso", true],
      ["sso", undefined],
    ]);
  });

  test("a change is one feature, whatever lies in it and whatever it is called", async () => {
    const { features } = await inApp({
      "openspec/changes/sso/specs/login/spec.md": "# Login",
      "openspec/changes/templates/tasks.md": list(" "),
    });
    expect(features.map(({ name }) => name)).toEqual(["sso", "templates"]);
  });
});

test("in Kiro, [~] is queued and [-] under way", async () => {
  const { items } = await inApp({ ".kiro/specs/a/tasks.md": "- [-] 1. a\n- [~] 2. b" });
  expect(items.map(({ state }) => state)).toEqual(["in_progress", undefined]);
});
