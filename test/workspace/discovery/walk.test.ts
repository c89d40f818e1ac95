import fc from "fast-check";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { scan } from "../../../src/index.js";
import { folder } from "../../support/workspace.js";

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
