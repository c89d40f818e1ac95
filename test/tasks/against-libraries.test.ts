import { spawnSync } from "node:child_process";
import fc from "fast-check";
import fastGlob from "fast-glob";
import { parse, postprocess, preprocess } from "micromark";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { expect, test } from "vitest";
import YAML from "yaml";
import { backlogYaml } from "../../src/backlog/yaml.js";
import { scan } from "../../src/index.js";
import { withoutCode } from "../../src/markdown/inline-code.js";
import { readOutline } from "../../src/markdown/read-outline.js";
import { folder, scanned } from "../support/workspace.js";

function tokens(text, ...types) {
  const events = postprocess(
    parse({ extensions: [gfmTaskListItem()] })
      .document()
      .write(preprocess()(text, undefined, true)),
  );
  return events.filter(([kind, token]) => kind === "enter" && types.includes(token.type)).map(([, token]) => token);
}

const indented = (prefix, lines) => lines.map((line) => prefix + line);
const item = fc
  .tuple(fc.constantFrom("-", "*", "+", "1.", "1)"), fc.constantFrom("[ ]", "[x]", "[X]", "note"))
  .map((parts) => `${parts.join(" ")} text`);
const decoy = fc.array(fc.oneof(item, fc.constantFrom("# comment", "", "``", "> quote")), { maxLength: 3 });
const { blocks } = fc.letrec((tie) => ({
  blocks: fc.array(tie("block"), { minLength: 1, maxLength: 4 }).map((all) => all.flatMap((lines) => [...lines, ""])),
  block: fc.oneof(
    { maxDepth: 3 },
    fc.array(item, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(["prose"], ["## Heading"], ["Heading", "==="], ["***"], ["a <!-- b --> c"]),
    fc
      .tuple(fc.constantFrom("```", "~~~", "````"), fc.constantFrom("", "sh"), decoy)
      .map(([fence, info, body]) => [fence + info, ...body, fence]),
    decoy.map((body) => ["<!--", ...body, "-->"]),
    tie("blocks").map((lines) => indented("> ", lines)),
    fc
      .tuple(item, tie("blocks"))
      .map(([first, lines]) => [first, "", ...indented(" ".repeat(first.indexOf(" ") + 1), lines)]),
  ),
}));

test("in well-formed Markdown, the line reader finds just the tasks that micromark finds", () => {
  fc.assert(
    fc.property(blocks, (lines) => {
      const text = lines.join("\n");
      expect(readOutline(text).checkboxes.map(({ line }) => line)).toEqual(
        tokens(text, "taskListCheck").map(({ start }) => start.line),
      );
    }),
    { numRuns: 1000 },
  );
});

test("in any tangle of lists and quotes, it finds every task that micromark finds", () => {
  const start = fc
    .array(fc.constantFrom(" ", "  ", "    ", "\t", "> ", ">", "- ", "2. "), { maxLength: 3 })
    .map((parts) => parts.join(""));
  const line = fc
    .tuple(start, fc.oneof(item, fc.constantFrom("", "text", "# H", "---", "===", "-", "[ ] late", "<details>")))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 10 }), (lines) => {
      const text = `Top\n\n${lines.join("\n")}`;
      const found = readOutline(text).checkboxes.map(({ line }) => line);
      expect(tokens(text, "taskListCheck").filter(({ start }) => !found.includes(start.line))).toEqual([]);
    }),
    { numRuns: 1000 },
  );
});

test("inline code is where micromark says", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom("`", "``", "b", " b")), (parts) => {
      const text = `a${parts.join("")}`;
      const code = tokens(text, "codeText");
      const expected = [...text].map((sign, at) =>
        code.some(({ start, end }) => at >= start.offset && at < end.offset) ? "`" : sign,
      );
      expect(withoutCode(text)).toBe(expected.join(""));
    }),
  );
});

test("the walk finds the files that fast-glob finds", async () => {
  const path = fc
    .array(fc.constantFrom("a", "b", "specs", "node_modules", "templates"), { maxLength: 6 })
    .map((parts) => ["projects/app", ...parts, "tasks.md"].join("/"));
  await fc.assert(
    fc.asyncProperty(fc.array(path, { maxLength: 15 }), async (paths) => {
      const cwd = folder({
        "projects/app/package.json": "{}",
        ...Object.fromEntries(paths.map((name) => [name, "- [ ] a"])),
      });
      const expected = fastGlob.sync(["projects/app/tasks.md", "projects/app/{,*/,*/*/,*/*/*/}specs/**/tasks.md"], {
        cwd,
        ignore: ["**/{node_modules,templates}/**"],
      });
      expect((await scan({ cwd })).items.map(({ file }) => file)).toEqual(expected.sort());
    }),
    { numRuns: 40 },
  );
});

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
}));
const written = (value) => [...backlogYaml(value)].join("");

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
