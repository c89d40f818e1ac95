import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import * as v from "valibot";
import { parse } from "yaml";
import { reportMarkdown } from "../../src/analysis/reports/report-markdown.js";
import { ReportSchema } from "../../src/analysis/schema.js";
import { BacklogSchema } from "../../src/backlog/schema.js";
import { analyze, scan } from "../../src/index.js";
import { backlogText } from "../backlog-text.js";
import { formatFiles } from "./formats.js";
import { textOf } from "./text.js";

const markdown = textOf(
  '\n- [ ] |\n- [x] |\n  - [~] |\n    1. [ ]* |\n> |\n## |\n# |\n|\r|\t| |T1|T2|T1-T3|1.1|2.|[P]|(P)|[US1]|P1|**|~~|`|\n```|<!--|-->|\n---|\n===| depends on | after |app#T1|, |BLOCKED|\n<<<<<<< |<h1>|[a](b)|"|\\|\n```\n{"waves":[{"tasks":["1.1"]},["2"]]}\n```\n',
);
const manifest = textOf(
  '\n|{|}|[|]|(|)|"|\'|:|,|=| |1|null|"dependencies"|"bin"|[project]|[package]|name|module |require |gem |group :test do|end|implementation |libs.a|.package(url: |<project>|</project>|<Project>|//|/*|#|a:b:c|>=',
);
const json = fc
  .dictionary(
    fc.constantFrom("name", "description", "license", "bin", "main", "exports", "scripts", "dependencies", "require"),
    fc.jsonValue(),
  )
  .map((value) => JSON.stringify(value));

const TASK_FILES = [
  "tasks.md",
  "specs/tasks.md",
  "specs/001-a/tasks.md",
  "specs/001-a/spec.md",
  ".kiro/specs/001-a/tasks.md",
  "README.md",
];
const MANIFESTS = [
  "pyproject.toml",
  "requirements.txt",
  "Cargo.toml",
  "go.mod",
  "pom.xml",
  "build.gradle",
  "a.csproj",
  "Gemfile",
  "pubspec.yaml",
  "Package.swift",
  "Makefile",
  ".gitignore",
  ".gitattributes",
];

const project = fc.record<Record<string, string | Uint8Array>>({
  ...Object.fromEntries(
    TASK_FILES.map((name) => [name, fc.oneof({ weight: 9, arbitrary: markdown }, fc.uint8Array())]),
  ),
  ...Object.fromEntries(MANIFESTS.map((name) => [name, manifest])),
  ...formatFiles(markdown),
  "package.json": json,
  "composer.json": json,
});

/** Scans and analyzes random projects. It rejects with the smallest input that crashes, hangs or gives invalid output. */
export async function fuzz(parameters: { seed: number; numRuns: number }): Promise<void> {
  const cwd = mkdtempSync(join(tmpdir(), "ctx-fuzz-"));
  const property = fc.asyncProperty(project, async (files) => {
    for (const [name, content] of Object.entries(files)) {
      const path = join(cwd, "projects/app", name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
    const backlog = await scan({ cwd });
    v.assert(BacklogSchema, backlog);
    const uids = new Set(backlog.items.map(({ uid }) => uid));
    assert.equal(uids.size, backlog.items.length, "uids are unique");
    assert(
      backlog.items.flatMap((item) => [item.parent ?? [], item.depends_on ?? []].flat()).every((uid) => uids.has(uid)),
      "links lead to items",
    );
    assert(!backlog.diagnostics.some(({ code }) => code === "unreadable"), "no parser throws");
    assert.deepEqual(parse(backlogText(backlog), { version: "1.1" }), backlog);
    for (const report of await analyze({ cwd })) {
      v.assert(ReportSchema, report);
      assert.doesNotMatch(reportMarkdown(report), /<[a-z!/]/i);
    }
  });
  try {
    await fc.assert(property, { ...parameters, timeout: 30_000 });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
