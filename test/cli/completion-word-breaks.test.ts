import { expect, test } from "vitest";
import { ctx, folder, onWindows } from "../support/workspace.js";

const NAMES = ["api:v2", "a::b", "k=v1", "web@next", "@acme/shop"];

// The words are those of COMP_WORDS, and the answer is the text that bash puts in place of the last.
test.skipIf(onWindows).each([
  ["next api : v", "v2"],
  ["next api :", "v2"],
  ["next a ::", "b"],
  ["next k = v", "v1"],
  ["next web @ n", "@next"],
  ["next @ ac", "@acme/shop"],
  ["list --project api : v", "v2"],
  ["list --project = api : v", "v2"],
  ["list --project @ ac", "@acme/shop"],
  ["list --project =@ ac", "@acme/shop"],
  ["list --project api : v2 --status bl", "blocked"],
  ["analyze api : v2 we", "web@next"],
])("bash completes the words %s with %s", (words, answer) => {
  const root = folder(Object.fromEntries(NAMES.map((name) => [`projects/${name}/tasks.md`, ""])));
  expect(ctx(root, ["complete", "bash", "--", ...words.split(" ")]).stdout).toBe(`${answer}\n`);
});
