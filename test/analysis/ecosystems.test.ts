import { expect, test } from "vitest";
import YAML from "yaml";
import { FIXTURES } from "./fixtures.js";
import { reportOf } from "./report-of.js";

/** YAML in which a list or map of plain values takes one line. */
function compactYaml(value) {
  const document = new YAML.Document(value, { aliasDuplicateObjects: false });
  YAML.visit(document, {
    Collection(_, node) {
      node.flow = node.items.every((item) => YAML.isScalar(YAML.isPair(item) ? item.value : item));
    },
  });
  return document.toString({ lineWidth: 120 });
}

test.each(Object.keys(FIXTURES))("%s", async (name) => {
  const { overview, structure, stack, packages, entry_points, commands, tests, documents, warnings } = await reportOf(
    FIXTURES[name],
  );
  const read = { overview, structure, stack, packages, entry_points, commands, tests, documents };
  await expect(compactYaml(read)).toMatchFileSnapshot(`expected/${name}.txt`);
  expect(warnings).toEqual([]);
});

test("a project with only an empty task list has a report with little in it", async () => {
  expect(await reportOf({ "tasks.md": "" })).toMatchObject({
    schema_version: 1,
    generator: "ctx",
    name: "app",
    organization: null,
    project: "app",
    path: "projects/app",
    specs: { format: "plain", formats: ["plain"], files: ["tasks.md"], open_tasks_count: 0, features: [] },
    documentation: ["tasks.md"],
    git: null,
  });
});
