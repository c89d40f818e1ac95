import { expect, test } from "vitest";
import { codes, scanned } from "../support/workspace.js";

const withBeads = (id, list) =>
  scanned({
    "projects/app/.beads/issues.jsonl": JSON.stringify({ id, title: "From beads", status: "open" }),
    "projects/app/tasks.md": list,
  });

test("a tracker takes no uid from a Markdown list", async () => {
  const { items } = await withBeads("TASK-1", "- [ ] TASK-1 From the list");
  expect(items.find(({ uid }) => uid === "app#TASK-1").title).toBe("From the list");
});

test.each(["shop-9z", "bd-abc.2", "02-01"])("a Markdown task can depend on the tracker's %s", async (id) => {
  const { items } = await withBeads(id, `- [ ] T1 Ship it. Depends on app#${id}.`);
  expect(items.at(-1)).toMatchObject({ id: "T1", depends_on: [`app#${id}`] });
});

test("a link to a heading is no unknown dependency", async () => {
  expect(codes(await withBeads("a-1", "- [ ] T1 Ship it (depends on plan.md#roll-out)"))).toEqual([]);
});
