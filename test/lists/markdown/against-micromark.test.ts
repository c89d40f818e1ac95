import fc from "fast-check";
import { parse, postprocess, preprocess } from "micromark";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { expect, test } from "vitest";
import { withoutCode } from "../../../src/lists/markdown/inline-code.js";
import { withoutComments } from "../../../src/lists/markdown/inline-comments.js";
import { readOutline } from "../../../src/lists/markdown/read-outline.js";
import { cellsOf, tablesIn } from "../../../src/lists/markdown/tables.js";

function tokens(text, ...types) {
  const events = postprocess(
    parse({ extensions: [gfmTaskListItem(), gfmTable()] })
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

test("comments are where micromark says", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom("`", "``", "b", "\\", "<!--", "-->"), { maxLength: 12 }), (parts) => {
      const text = `a${parts.join("")}`;
      const expected = tokens(text, "htmlText").reduceRight(
        (rest, { start, end }) => rest.slice(0, start.offset) + rest.slice(end.offset),
        text,
      );
      expect(withoutComments(text)).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});

test("table rows have the cells that micromark finds", () => {
  const row = fc
    .tuple(fc.constantFrom("| a", "a | b"), fc.array(fc.constantFrom("|", " | ", "b", " ", "`", "\\|", "\\\\")))
    .map(([start, parts]) => start + parts.join(""));
  fc.assert(
    fc.property(fc.constantFrom("|---|:-:|", "--- | ---"), fc.array(row, { maxLength: 3 }), (rule, rows) => {
      const text = ["| h | i |", rule, ...rows, "", "| no | table |"].join("\n");
      const contents = tokens(text, "tableContent").filter(({ start }) => start.line > 2);
      const cells = tablesIn(readOutline(text).prose).flatMap(({ rows }) => rows.flatMap(({ text }) => cellsOf(text)));
      expect(cells.filter(Boolean)).toEqual(
        contents.map(({ start, end }) => text.slice(start.offset, end.offset).replaceAll("\\|", "|")),
      );
    }),
    { numRuns: 500 },
  );
});
