import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../../src/index.js";
import { codes, commit, folder, git, onWindows, scanned, TASKS, uids, write } from "../../support/workspace.js";

const ONE = "- [ ] T1 a\n";
const each = (prefix, paths) => Object.fromEntries(paths.map((path) => [prefix + path, ONE]));

test("an item has the nine old fields, and no empty new one", async () => {
  expect(
    (await scanned({ "projects/blog/specs/tasks.md": "# Blog\n## Now\n- [ ] T5 P1 Write\n" })).items,
  ).toStrictEqual([
    {
      uid: "blog#T5",
      project: "blog",
      file: "projects/blog/specs/tasks.md",
      line: 3,
      id: "T5",
      title: "Write",
      priority: "P1",
      status: "open",
      scope: { section: "Blog", subsection: "Now" },
      priority_source: "line",
      ready: true,
    },
  ]);
});

test("flat, grouped and linked projects, sorted by code point", async () => {
  const files = {
    ...each("projects/", ["b/TASKS.md", "Z/specs/tasks.md", "a/b/c/d/.specify/tasks.md", "😀/tasks.md", "ｚ/tasks.md"]),
    "far/tasks.md": ONE,
  };
  expect(
    uids(await scanned({ ...files, "projects/near": { link: "far" }, "projects/twin": { link: "projects/b" } })),
  ).toEqual(["Z#T1", "a/b/c/d#T1", "b#T1", "near#T1", "ｚ#T1", "😀#T1"]);
});

test("task roots, their formats, and what only looks like work", async () => {
  const read = [
    ".kiro/specs/k",
    ".specify/specs/002-s",
    "apps/web/specs/001-m",
    "openspec/changes/archive/2025-01-05-o",
    "openspec/changes/build",
    "docs/specs/p",
  ];
  const skipped = [
    ".specify/templates",
    ".specify/extensions/e",
    "a/b/c/d/specs/x",
    "dist/specs/x",
    "examples/specs/x",
    "specs/x/node_modules",
    "docs",
  ];
  const { items, features } = await scanned(
    each(
      "projects/app/",
      [...read, ...skipped].map((dir) => `${dir}/tasks.md`),
    ),
  );
  expect(features.map(({ name, format }) => `${name} ${format}`)).toEqual([
    "k kiro",
    "002-s speckit",
    "apps/web/001-m speckit",
    "docs/p plain",
    "archive/2025-01-05-o openspec",
    "build openspec",
  ]);
  expect(items.map(({ archived }) => archived)).toEqual([undefined, undefined, undefined, undefined, true, undefined]);
});

test("a repository inside a project is its own, and a worktree is not", async () => {
  const root = folder();
  commit(join(root, "projects/app"), { "tasks.md": ONE });
  git(join(root, "projects/app"), "worktree add .worktrees/inner");
  git(join(root, "projects/app"), "worktree add ../beside");
  commit(join(root, "projects/app/libs/ui"), { "specs/001-a/tasks.md": ONE });
  commit(join(root, "projects/app/specs"), { "001-b/tasks.md": ONE });
  expect(uids(await scan({ cwd: root }))).toEqual(["app#T1", "app/libs/ui#001-a/T1", "app/specs#001-b/T1"]);
});

test("a repository called specs does not hide its neighbours", async () => {
  expect(uids(await scanned(each("projects/org/", ["specs/.git/HEAD", "specs/tasks.md", "app/tasks.md"])))).toEqual([
    "org/app#T1",
    "org/specs#T1",
  ]);
});

test("a project's own projects/ does not hide the workspace", async () => {
  const root = folder({
    "projects/ng/package.json": "{}",
    "projects/ng/projects/lib/package.json": "{}",
    "projects/ng/tasks.md": ONE,
  });
  expect(uids(await scan({ cwd: join(root, "projects/ng/projects/lib") }))).toEqual(["ng#T1"]);
});

test("--projects may be a single checkout", async () => {
  const dir = join(folder(), "app");
  commit(dir, { "specs/001-a/tasks.md": ONE });
  expect((await scan({ cwd: dir, projectsDir: "." })).items).toMatchObject([
    { uid: "app#001-a/T1", file: "specs/001-a/tasks.md" },
  ]);
});

test.each([
  [
    "a checkout with no task root at its top",
    [".git/HEAD", "web/package.json", "docs/specs/001-a/tasks.md"],
    "app#docs/001-a/T1",
  ],
  ["a download without git", ["specs/001-a/tasks.md"], "app#001-a/T1"],
  ["checkouts that are under git themselves", [".git/HEAD", "org/shop/.git/HEAD", "org/shop/tasks.md"], "org/shop#T1"],
  ["folders beside a stray manifest", ["package.json", "shop/tasks.md"], "shop#T1"],
])("--projects on %s", async (_, paths, uid) => {
  expect(uids(await scanned(each("app/", paths), { projectsDir: "app" }))).toEqual([uid]);
});

test.each(["OpenSpec", "specs", ".kiro"])("a project called %s reads its own task roots as any other", async (name) => {
  const paths = [
    ".git/HEAD",
    "openspec/changes/one/tasks.md",
    "openspec/changes/two/proposal.md",
    ".specify/specs/001-a/tasks.md",
  ];
  const { features } = await scanned(each(`projects/${name}/`, paths));
  expect(features.map(({ name, format }) => `${name} ${format}`)).toEqual([
    "001-a speckit",
    "one openspec",
    "two openspec",
  ]);
});

test("a repository called openspec may be that folder itself", async () => {
  expect(uids(await scanned(each("projects/openspec/", [".git/HEAD", "changes/one/tasks.md"])))).toEqual([
    "openspec#one/T1",
  ]);
});

test("each real file is read once, under its owner", async () => {
  const backlog = await scanned({
    ...each("", [TASKS, "projects/app/planning/002-y/tasks.md", "projects/app/notes/plan.md", "secret.md"]),
    "projects/other/specs": { link: "projects/app/specs" },
    "projects/app/specs/002-y": { link: "projects/app/planning/002-y" },
    "projects/app/specs/003-z/tasks.md": { link: "projects/app/notes/plan.md" },
    "projects/app/specs/004-out/tasks.md": { link: "secret.md" },
    "projects/app/specs/up": { link: "projects/app" },
  });
  expect([uids(backlog), codes(backlog)]).toEqual([["app#001-x/T1", "app#002-y/T1", "app#003-z/T1"], ["link-outside"]]);
});

test.skipIf(onWindows)("a pipe, a dangling link and a loop each give a diagnostic", async () => {
  const root = folder({
    [TASKS]: ONE,
    "projects/app/specs/a/tasks.md": { link: "none" },
    "projects/gone": { link: "none" },
    "projects/loop": { link: "projects/loop" },
  });
  execFileSync("mkfifo", [join(root, "projects/app/tasks.md")]);
  const backlog = await scan({ cwd: root });
  expect([uids(backlog), codes(backlog)]).toEqual([["app#001-x/T1"], Array(4).fill("unreadable")]);
});

test("configured files and exclusions", async () => {
  const { items } = await scanned({
    "BaseContext.yaml":
      "goals: [theirs]\nrules:\n  include_open_tasks_from: [tasks.md, 'checklists/**/*.md', todo.md, docs/plan.md]\n  exclude: [old, '*/specs/002-*']\n",
    ...each("projects/", [
      "old/tasks.md",
      "app/TODO.md",
      "app/docs/Plan.md",
      "app/specs/001-x/checklists/ux.md",
      "app/specs/002-y/tasks.md",
    ]),
  });
  expect(items.map(({ uid, feature, checklist }) => [uid, feature, checklist])).toEqual([
    ["app#TODO/T1", undefined, undefined],
    ["app#docs/Plan/T1", undefined, undefined],
    ["app#001-x/checklists/ux/T1", "001-x", true],
  ]);
});

test("uids are unique, and stay when a line is added", async () => {
  const text = "- [ ] T1 a\n- [ ] T1 b\n- [ ] same\n- [ ] same\n";
  const root = folder({ [TASKS]: text });
  const before = await scan({ cwd: root });
  expect(uids(before).join(" ")).toMatch(/^app#001-x\/T1 app#001-x\/T1~2 (app#001-x\/[\da-f]{8}) \1~2$/);
  expect(codes(before)).toEqual(["duplicate-id"]);
  expect(uids(await scan({ cwd: write(root, { [TASKS]: `- [ ] new\n${text}` }) })).slice(1)).toEqual(uids(before));
});

test("the hash in a uid never changes between releases", async () => {
  expect(uids(await scanned({ [TASKS]: "# A\n## B\n- [ ] no ID\n" }))).toMatchInlineSnapshot(`
    [
      "app#001-x/b4729da3",
    ]
  `);
});

test("the stages of features", async () => {
  const files = {
    "001-a/spec.md":
      "# Feature Specification: Alpha\n[NEEDS CLARIFICATION: who?]\n`[NEEDS CLARIFICATION]`\n- [x] No [NEEDS CLARIFICATION] markers remain",
    "002-b/spec.md": "# B",
    "002-b/checklists/requirements.md": "- [x] fine",
    "003-c/plan.md": "",
    "003-c/tasks.md": "",
    "004-d/tasks.md": ONE,
    "005-e/tasks.md": "- [~] T1 a",
    "006-f/tasks.md": "- [x] T1 a",
    "unit/cart.spec.js": "",
  };
  const { features } = await scanned(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`projects/app/specs/${path}`, text])),
  );
  expect(features.map(({ stage }) => stage)).toEqual([
    "draft",
    "specified",
    "planned",
    "tasked",
    "in_progress",
    "implemented",
  ]);
  expect(features[0]).toMatchObject({
    uid: "app#001-a",
    title: "Alpha",
    dir: "projects/app/specs/001-a",
    open_questions: 1,
  });
});
