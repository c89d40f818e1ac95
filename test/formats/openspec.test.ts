import { expect, test } from "vitest";
import { scanApp, standings } from "./support.js";

const SCHEMA = "openspec/schemas/own/schema.yaml";
const TASK = "- [ ] 1.1 Serve it\n";

test.each([
  ['apply: { tracks: "parts/*.md" }', "parts/api"],
  ["apply: { tracks: checklist.md }", "checklist"],
  ["artifacts: [{ id: tasks, generates: steps.md }]", "steps"],
])("a schema with %s names the tasks", async (schema, file) => {
  const backlog = await scanApp({ [SCHEMA]: schema, [`openspec/changes/cart/${file}.md`]: TASK });
  expect(standings(backlog)).toEqual([`cart/${file}/1.1 open ready`]);
  expect(backlog.items[0].checklist).toBeUndefined();
});

test.each([
  ["openspec/config.yaml", { "openspec/config.yaml": "store: team\n" }],
  ["openspec/config.yml", { "openspec/config.yml": "store: team\n" }],
  [
    "openspec/changes/cart",
    { "openspec/changes/cart/.openspec.yaml": "schema: own", "openspec/changes/cart/plan.md": TASK },
  ],
  ["openspec/schemas/tasks.md", { "openspec/schemas/tasks.md": TASK }],
])("%s is named as unread", async (path, files) => {
  expect((await scanApp(files)).unread.map(({ file }) => file)).toEqual([`projects/app/${path}`]);
});

test("a change with a schema of the project, and that schema's templates, are not named", async () => {
  const { unread } = await scanApp({
    [SCHEMA]: "apply: { tracks: tasks.md }",
    "openspec/schemas/own/templates/tasks.md": TASK,
    "openspec/config.yaml": "schema: own\n# store: team\n",
    "openspec/changes/cart/proposal.md": "# Cart\n",
  });
  expect(unread).toEqual([]);
});
