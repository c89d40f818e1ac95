import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { folder } from "../support/workspace.js";
import { FIXTURES } from "./fixtures.js";

test.each(Object.keys(FIXTURES))("%s", async (name) => {
  const files = Object.entries(FIXTURES[name]).map(([path, text]) => [`projects/app/${path}`, text]);
  const [{ analyzed_at, ...report }] = await analyze({
    cwd: folder({ "projects/app/tasks.md": "", ...Object.fromEntries(files) }),
  });
  const lines = Object.entries(report).map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`);
  await expect(lines.join("")).toMatchFileSnapshot(`expected/${name}.txt`);
});
