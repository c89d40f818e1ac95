import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { reportOf } from "./report-of.js";

const LARAVEL = {
  "composer.json": {
    name: "laravel/laravel",
    description: "The skeleton application for the Laravel framework.",
    license: "MIT",
  },
  "README.md": "## About Laravel\n\nLaravel is a web application framework with a syntax.\n\n## License\n\nMIT",
};

test("a generator's title, description and licence are not the project's", async () => {
  expect((await reportOf(LARAVEL)).overview).toMatchObject({ title: "app", description: "", license: null });
});

test.each([
  ["CLAUDE.md", "# CLAUDE.md\n\nThis file provides guidance.\n\n## Project Overview\n\nTide is a planner for sailors."],
  [
    ".specify/memory/constitution.md",
    "<!--\n## Summary\n\nThe version was changed.\n-->\n# Rules\n\nTide is a planner for sailors.\n\n## Principles",
  ],
  ["openspec/project.md", "# Project Context\n\n## Purpose\nTide is a planner for sailors."],
  [".kiro/steering/product.md", "# Product Overview\n\nTide is a planner for sailors."],
])("in place of a generator's README, %s gives the description", async (path, text) => {
  expect((await reportOf({ ...LARAVEL, [path]: text })).overview.description).toBe("Tide is a planner for sailors.");
});

test("a rule for agents is no description", async () => {
  expect((await reportOf({ "AGENTS.md": "# Agents\n\nAlways run the tests first." })).overview.description).toBe("");
});

test.each([
  ["## 📄 License\n\nReleased under the [Apache License 2.0](x).", "Apache-2.0"],
  ["This project is licensed under the MIT License.", "MIT"],
  ["## License\n\nTo do: choose one, e.g. MIT.", null],
  ["## Credits\n\nThe icons are MIT.", null],
])("the licence in a README with %j", async (text, license) => {
  expect((await reportOf({ "README.md": `# Tide\n\n${text}` })).overview.license).toBe(license);
});

test.each([
  ["package.json", '{"description": "작은 찻집 가게"}'],
  ["README.md", "# 가게\n\n작은 찻집 가게를 위한 사이트"],
])("a guess at the encoding of %s is a warning", async (path, text) => {
  const { warnings } = await reportOf({ [path]: iconv.encode(text, "cp949") });
  expect(warnings).toEqual([`${path} is not UTF-8. It was read as cp949, which is a guess.`]);
});

test("a manifest whose programs are all gone does not describe the project", async () => {
  const { overview } = await reportOf({
    "pyproject.toml": '[project]\nname = "old"\ndescription = "Was this."\nscripts = { old = "cli.main:run" }',
    "README.md": "# Tide\n\nTodo lists for sailors.",
  });
  expect(overview).toMatchObject({ title: "Tide", description: "Todo lists for sailors." });
});

test("an index of the documents does not describe the project", async () => {
  expect(
    (await reportOf({ "docs/README.md": "# Documentation\n\nThis page lists the pages." })).overview.description,
  ).toBe("");
});

test.each([
  ["composer.json", { name: "cakephp/site", description: "A basic app.", require: { "cakephp/cakephp": "5" } }],
  ["package.json", { name: "admin-starter", description: "A basic app." }],
])("a %s that is left from a template does not describe the project", async (path, manifest) => {
  const { overview } = await reportOf({ [path]: manifest, "README.md": "# Tide" });
  expect(overview).toMatchObject({ title: "Tide", description: "" });
});

test.each(["## Development\n\nStart the server and edit a page.", "Open http://localhost:3000 to look at the page."])(
  "the instruction %j is no description",
  async (text) => expect((await reportOf({ "README.md": `# Tide\n\n${text}` })).overview.description).toBe(""),
);

test.each([
  ["notes.md", "## Context\n\nSome.\n\n## Goals"],
  ["openspec/specs/a/spec.md", "## ADDED Requirements"],
])("the first section of %s is not its title", async (path, text) => {
  expect((await reportOf({ [path]: text })).documents).toContainEqual({ path, title: null });
});

test.each([
  [null, { "package.json": { license: "ISC" } }],
  ["see LICENSE", { "package.json": { license: "MIT" }, LICENSE: "Copyright Tide. All rights reserved." }],
  ["ISC", { "package.json": { license: "ISC" }, LICENSE: "ISC License" }],
])("a manifest's default licence gives way to %j", async (license, files) => {
  expect((await reportOf(files)).overview.license).toBe(license);
});

test("the name of a README's first section is not the title", async () => {
  const { overview } = await reportOf({ "README.md": "## 📘 Project Description\n\nTodo lists for sailors." });
  expect(overview).toMatchObject({ title: "app", description: "Todo lists for sailors." });
});

test("a document's title loses its Markdown escapes", async () => {
  const { documents } = await reportOf({ "docs/guide.md": "# The **pi\\*VMA** guide to \\<b> and `a\\*`\n" });
  expect(documents).toContainEqual({ path: "docs/guide.md", title: "The pi*VMA guide to <b> and a\\*" });
});

test.each(["Why another one?", "👋 Welcome to Tide", "What is this", "这是什么？"])(
  "the heading %j is no title",
  async (heading) => {
    const { overview } = await reportOf({ "README.md": `# ${heading}\n\nTide tables for small harbours.` });
    expect(overview.title).toBe("app");
  },
);
