import fc from "fast-check";
import ignore from "ignore";
import { expect, test } from "vitest";
import { ignoreRules, isIgnored } from "../../src/analysis/ignore-rules.js";

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(""));
const line = joined(["a", "a", "b", ".", "/", "*", "**", "?", "[ab]", "[!a]", "[", "]", "!", " ", "\\", "$"], 4);
const names = fc.array(joined(["a", "a", "b", ".b", "$", " ", "!", "]"], 2), { minLength: 1, maxLength: 3 });

test("the quick test changes no answer of the library", () => {
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), names, (lines, steps) => {
    const library = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
    const rules = ignoreRules(lines.join("\n"), 0);
    const folders = steps.map((_, index) => `${steps.slice(0, index + 1).join("/")}/`);
    for (const path of [...folders.slice(0, -1), steps.join("/"), ...folders.slice(-1)]) {
      const { ignored } = library.test(path);
      expect(isIgnored(path, rules)).toBe(ignored);
      // The walk does not enter an ignored folder.
      if (ignored) return;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
