import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { micromark } from "micromark";
import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { withoutCredentials } from "../../src/support/text.js";
import { ctx } from "../support/cli.js";
import { commit, folder, git, read, write } from "../support/workspace.js";
import { inApp, reportOf } from "./report-of.js";

const reportsIn = (root) =>
  readdirSync(join(root, "reports/projects"))
    .filter((name) => name.endsWith(".md"))
    .sort();

test.each([
  [
    "README.md",
    "<p><img src=a></p>\n\n# Tide [![ci](a)](b)\n\n[Docs](a) | [Demo](b)\n\n> ⚠️ Alpha, so beware of it.\n\n## Contents\n\n- [A](#a)\n\nTodo lists for **sailors**.",
  ],
  ["readme.md", '<h1 align="center">Tide</h1>\n<p align="center">Todo lists for <b>sailors</b>.</p>'],
  [
    "README.rst",
    "====\nTide\n====\n\n.. image:: a.svg\n   :alt: A long badge text\n\nTodo lists for `sailors <https://example.com>`_.",
  ],
  [
    "README.md",
    "# Tide\n\ntide-planner.js\n\n**URL**: https://example.com/tide\n\nTodo lists for sailors. It has:\n\n- a",
  ],
  ["README.md", "# Tide\n\n## Install\n\n### Linux\n\nRun the installer twice.\n\n## About\n\nTodo lists for sailors."],
  [
    "README.adoc",
    ":name: sailors\n= Tide\nA. Author\n:toc:\n\nimage::logo.png[]\n\n----\nrun the tide tool now\n----\n\nTodo lists for https://example.com[{name}].",
  ],
  [
    "README.md",
    "# Tide\n\nFirst run sudo apt update\n\n# then\n\nflutter precache\n\n## About\n\nTodo lists for sailors.",
  ],
  ["README.md", "<p>Special thanks to: Acme, the best of terminals</p>\n\n# Tide\n\nTodo lists for sailors."],
  ["README", "Tide\n\nTodo lists for sailors."],
  ["Readme.md", iconv.encode("# Tide\r\n\r\nTodo lists for sailors.", "utf-16")],
])("the overview from %s", async (name, text) => {
  expect((await reportOf({ [name]: text })).overview).toEqual({
    title: "Tide",
    description: "Todo lists for sailors.",
    license: null,
    programs: [],
  });
});

test.each([
  ["# 潮汐\n\n潮汐是一款给水手用的待办事项应用。它能够：\n\n- 同步", "潮汐", "潮汐是一款给水手用的待办事项应用。"],
  ["# 潮汐\n\n## 📄 许可证\n\nMIT License，可以自由使用和修改", "潮汐", ""],
  ["# Welcome to your Acme project\n\nYou can edit this code in many ways.", "app", ""],
])("the overview of %j", async (text, title, description) => {
  expect((await reportOf({ "README.md": text })).overview).toMatchObject({ title, description });
});

test("a start script and a gem's name give entry points, and Flutter's shells are no part of the app", async () => {
  const { entry_points, tests } = await reportOf({
    "api/package.json": json({
      scripts: { "dev:api": "node setup.js && tsx watch lib/boot.ts", seed: "node seed.js" },
    }),
    ...Object.fromEntries(
      ["lib/boot.ts", "setup.js", "seed.js", "src/client/main.tsx"].map((path) => [`api/${path}`, ""]),
    ),
    "tide.gemspec": "",
    "lib/tide.rb": "",
    "ios/Runner/AppDelegate.swift": "@main\nclass AppDelegate {}",
    "ios/RunnerTests/RunnerTests.swift": "import XCTest",
  });
  expect(entry_points.map(({ file }) => file).sort()).toEqual([
    "api/lib/boot.ts",
    "api/src/client/main.tsx",
    "lib/tide.rb",
  ]);
  expect(tests).toMatchObject({ frameworks: [], count: 0 });
});

test.each([
  ["build.gradle", "dependencies { api 'a:b:1', 'c:d:2'; testImplementation 'e:f:3' }", ["a:b", "c:d", "e:f dev"]],
  ["Gemfile", 'group(:test) { gem "a" }\ngroup :test do; gem "b"; end\ngem "c"; gem "d"', ["a dev", "b dev", "c", "d"]],
])("several dependencies on one line of a %s", async (name, text, expected) => {
  const [{ dependencies }] = (await reportOf({ [name]: text })).packages;
  expect(dependencies.map(({ name, dev }) => (dev ? `${name} dev` : name))).toEqual(expected);
});

test.each([
  [
    "MIT No Attribution\n\nPermission is hereby granted, free of charge, to any person obtaining a copy of this",
    "MIT-0",
  ],
  ["MIT License\n\nCopyright", "MIT"],
  ["Proprietary.\n\nThird party: Apache License, Version 2.0", "see LICENSE"],
])("the licence in %j", async (text, license) => {
  expect((await reportOf({ LICENSE: text })).overview.license).toBe(license);
});

test("languages leave out what is ignored, vendored, generated or data", async () => {
  const big = "x\n".repeat(20_000);
  const noise = ["tmp/a.go", "web/a.rb", "node_modules/a.js", "a.min.js", "dist/a.js", "data.json", "lib/a.c"].map(
    (path) => [path, big],
  );
  const files = {
    ".gitignore": "tmp/\n*.py",
    "web/.gitignore": "*.rb\n!keep.py",
    ".gitattributes": "lib/** linguist-vendored",
    "api.java": `// @generated\n${big}`,
  };
  const { stack } = await reportOf({ ...Object.fromEntries(noise), ...files, "web/keep.py": "xxx", "a.tsx": "x" });
  expect(stack.language_shares).toEqual([
    { name: "Python", percent: 75 },
    { name: "TypeScript", percent: 25 },
  ]);
});

test("no link leads to a secret, and a broken manifest is a warning", async () => {
  const secret = "# Secret\n\nThe password is hunter2.";
  const cwd = folder({
    ...inApp({
      ".env": secret,
      "README.md": { link: "projects/app/.env" },
      "docs/a.md": { link: "out.md" },
      "package.json": "{",
      "go.mod": "module a",
    }),
    "out.md": secret,
  });
  const [report] = await analyze({ cwd });
  expect(JSON.stringify(report)).not.toMatch(/Secret|hunter2/);
  expect(report).toMatchObject({
    warnings: [expect.stringMatching(/^package.json was not read/)],
    packages: [{ manifest: "go.mod" }],
  });
});

test("git facts", async () => {
  const cwd = folder();
  const hash = commit(join(cwd, "projects/app"), {}, { date: "2026-01-05T09:00:00Z" });
  git(join(cwd, "projects/app"), "remote add origin https://me:token@example.com/app.git");
  expect((await analyze({ cwd }))[0].git).toEqual({
    branch: "main",
    last_commit: { hash, date: "2026-01-05T09:00:00Z", author: "Tester", subject: "change" },
    remote: "https://example.com/app.git",
  });
});

test.each([
  ["https://token@example.com/a.git?key=1", "https://example.com/a.git"],
  ["https://me:p/a@ss@example.com/a.git", "https://example.com/a.git"],
  ["git+https://example.com:8443/a@v1", "git+https://example.com:8443/a@v1"],
  ["git@example.com:a.git", "git@example.com:a.git"],
])("%s loses its credentials", (url, safe) => expect(withoutCredentials(url)).toBe(safe));

test("a large and hostile repository gives a short report without HTML", () => {
  const hostile = "a | <script>x</script> ![i](u)\n# b";
  const many = Array.from({ length: 40 }, (_, n) => [
    [
      `p${n}/package.json`,
      n % 2 ? "{" : json({ name: hostile, scripts: { test: "x" }, dependencies: { [hostile]: "1" } }),
    ],
    [`p${n}/index.js`, ""],
    [`docs/${n}.md`, `# ${hostile}`],
    [`specs/0${n}-a/tasks.md`, `# ${hostile}\n- [ ] a`],
  ]);
  const root = folder(
    inApp({ ...Object.fromEntries(many.flat()), "package.json": json({ name: hostile, description: hostile }) }),
  );
  ctx(root, "analyze");
  const [report, index] = ["app.md", "INDEX.md"].map((name) => read(root, "reports/projects", name));
  expect(report.split("\n").length).toBeLessThan(150);
  expect(report).toContain("and 13 more");
  expect(micromark(report + index, { allowDangerousHtml: true })).not.toMatch(/<script|<img/);
  expect(index.split("\n")[4].split(/(?<!\\)\|/)).toHaveLength(8);
});

const json = JSON.stringify;

test("file names, the index, and what is removed", () => {
  const projects = Object.fromEntries(
    ["a/shop", "b/Shop", "c/index", "blog"].map((name) => [`projects/${name}/tasks.md`, "- [x] a"]),
  );
  const root = folder({
    ...projects,
    "disk/far/tasks.md": "",
    "projects/far": { link: "disk/far" },
    "reports/projects/mine.md": "mine",
  });
  ctx(root, "analyze");
  expect(reportsIn(root)).toEqual(["INDEX.md", "a-shop.md", "b-Shop.md", "blog.md", "c-index.md", "far.md", "mine.md"]);
  expect(read(root, "reports/projects/INDEX.md")).toContain("| [Shop](b-Shop.md) |  |  |  | 1/1 (100%) |");
  renameSync(join(root, "disk"), join(root, "away"));
  ctx(
    write(root, { "projects/b": null, "reports/projects/copy.json": read(root, "reports/projects/b-Shop.json") }),
    "analyze blog",
  );
  expect(reportsIn(root)).toEqual(["INDEX.md", "blog.md", "c-index.md", "far.md", "mine.md", "shop.md"]);
  expect(read(root, "reports/projects/copy.json")).toContain("b/Shop");
});

test("a name, a path, --output, and a mistyped name", () => {
  const root = folder({ "projects/acme/shop/tasks.md": "- [ ] a", "else/tool/go.mod": "module tool" });
  ctx(root, "analyze else/tool --output out/x.md");
  expect([JSON.parse(read(root, "out/x.json")).name, read(root, "out/x.md")]).toEqual([
    "tool",
    expect.stringMatching(/^# tool/),
  ]);
  expect(ctx(root, "analyze shpo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean acme/shop?"),
  });
});

test("--output replaces its own report, and no file that was not named", () => {
  const root = folder({ "projects/shop/tasks.md": "- [ ] a", "package.json": "{}" });
  expect(
    ["shop.md", "shop.md", "shop.json", "package.md"].map((name) => ctx(root, `analyze --output ${name}`).status),
  ).toEqual([0, 0, 0, 2]);
  expect(read(root, "package.json")).toBe("{}");
});

test("the index leaves archived tasks out of progress, as status does", () => {
  const root = folder(inApp({ "specs/archive/001-a/tasks.md": "- [x] a\n- [x] b\n- [ ] c" }));
  ctx(root, "analyze");
  expect(read(root, "reports/projects/INDEX.md")).toContain("| 0/1 (0%) |");
});

test("a report names open tasks that a scan does not read", async () => {
  const { warnings } = await reportOf({
    "docs/tasks.md": "- [x] a",
    "examples/tasks.md": "- [ ] a",
    "notes/old/spring/tasks.md": "- [ ] Sow",
  });
  expect(warnings[0]).toBe("Not read: notes/old/spring/tasks.md: it has 1 open task.");
});

test("a constitution that git ignores, a late heading, and commands for Rake", async () => {
  const report = await reportOf({
    ".gitignore": ".specify/",
    ".specify/memory/constitution.md": "# Rules",
    "README.md": "Todo lists for sailors.\n\n### Community",

    Rakefile: "task default: :test\nRake::TestTask.new(:test)\ntask :build do\nend",
  });
  expect(report.specs.constitution).toBe(".specify/memory/constitution.md");
  expect(report.documents[0]).toEqual({ path: "README.md", title: null });
  expect(report.commands.map(({ command }) => command)).toEqual(["rake test", "rake build"]);
});

test("pytest is not to be run in a folder of requirements files", async () => {
  expect((await reportOf({ "requirements/dev.txt": "pytest", "test_a.py": "" })).commands).toEqual([]);
});

test("headers go with their sources, and neither Qt's translations nor a binary file is code", async () => {
  const files = {
    "a.cpp": "x",
    "a.h": "x",
    "a.sig": "x",
    "app_de.ts": "<!DOCTYPE TS>",
    "logo.pxd": "\0\n".repeat(20_000),
  };
  expect((await reportOf(files)).stack.languages).toEqual(["C++"]);
});
