import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import YAML from "yaml";
import { backlogText } from "../../scripts/backlog-text.js";
import { scanned } from "../support/workspace.js";

const tricky = fc.constantFrom(
  "no",
  "on",
  "~",
  "1.10",
  "12:30",
  "2025-01-05",
  "a: b # c",
  '"\\',
  "\x85",
  "\u2028",
  "\x7f",
  "\ufeff",
  "\uffff",
  "\0",
  "👩‍💻",
  " ",
);
const text = fc.oneof(
  tricky,
  fc.string({ unit: "binary" }),
  fc.array(tricky).map((parts) => parts.join("")),
);
const backlog = fc.array(text, { minLength: 4, maxLength: 4 }).map(([a, b, c, d]) => ({
  generated_at: "2026-01-05T09:00:00Z",
  schema_version: 1,
  items: [
    {
      uid: a,
      project: b,
      file: c,
      line: 1,
      id: d,
      title: a,
      priority: "P1",
      status: "open",
      scope: { section: b, subsection: c },
      feature: d,
      priority_source: "line",
      state: "blocked",
      parallel: true,
      optional: true,
      labels: [a, b],
      parent: c,
      depends_on: [d],
      ready: true,
      archived: true,
      checklist: true,
      branch: a,
    },
    { uid: b, project: b, file: c, line: 2, id: null, title: c, priority: "P2", status: "done", scope: {} },
  ],
  features: [{ uid: a, title: b, open: 0 }],
  diagnostics: [{ code: "x", file: c, line: 1, message: d }],
  unread: [{ project: a, file: c, reason: d }],
}));
const written = (value) => backlogText(value);

test("yaml reads back every value, as 1.1 and as 1.2", () => {
  fc.assert(
    fc.property(backlog, fc.constantFrom("1.1", "1.2"), (value, version) => {
      expect(YAML.parse(written(value), { version })).toEqual(value);
    }),
  );
});

const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import yaml"]).status === 0,
);

test.skipIf(!python)("PyYAML reads the same values", async () => {
  const values = [...fc.sample(backlog, 60), await scanned({ "projects/app/package.json": "{}" })];
  const program = "import json, sys, yaml; print(json.dumps(list(yaml.safe_load_all(sys.stdin.buffer))))";
  const { stdout } = spawnSync(python, ["-c", program], { input: values.map(written).join("---\n"), encoding: "utf8" });
  expect(JSON.parse(stdout)).toEqual(values);
});
