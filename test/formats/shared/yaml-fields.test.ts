import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { valueOfField, YamlFields } from "../../../src/formats/shared/yaml-fields.js";

const fieldsOf = (text) => new YamlFields(text.split("\n"), 1, []);

test("a value that is valid YAML is read as the library reads it", () => {
  const words = fc
    .array(fc.constantFrom("a", "é", "1.10", " ", "-", ",", "[", "]", "'", '"', ": ", " #", "@", "|", "\\"), {
      maxLength: 4,
    })
    .map((parts) => `${parts.join("")}`);
  const below = fc.array(fc.tuple(fc.constantFrom("- ", "  - ", "  "), words), { maxLength: 3 });
  let compared = 0;
  fc.assert(
    fc.property(fc.oneof(words, fc.constant("")), below, (rest, lines) => {
      const text = `${[`key: ${rest}`, ...lines.map((line) => line.join("b"))].join("\n")}`;
      let expected: unknown;
      try {
        expected = parse(text, { schema: "failsafe", logLevel: "error" }).key;
      } catch {
        return;
      }
      compared++;
      expect(valueOfField(fieldsOf(text).field("key")) || "").toEqual(expected || "");
    }),
    { numRuns: 2000 },
  );
  expect(compared).toBeGreaterThan(500);
});

test.each([
  ["key: Fix: the login", ["Fix: the login"]],
  ["key: @sam # a remark", ["@sam"]],
  ["key: [@sam, '@kim']", ["@sam", "@kim"]],
  ["key:\n  - @sam", ["@sam"]],
  ["key: {project-root}/docs", ["{project-root}/docs"]],
  ["key: null", []],
])("%j is read as its writer meant it", (text, values) => {
  expect(fieldsOf(`${text}\nnext: 1`).texts("key")).toEqual(values);
});

test("a title in brackets is text", () => {
  expect(fieldsOf("title: [API] Paging").text("title")).toBe("[API] Paging");
});
