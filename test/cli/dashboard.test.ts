import { expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { folder, read, TASKS, write } from "../support/workspace.js";

const ONE = "- [ ] T1 a\n";

test.each(["dashboard", "dashboard --output reports/index.html"])("%s spares a page that ctx did not write", (args) => {
  const root = folder({ [TASKS]: ONE, "reports/index.html": "<h1>Mine</h1>" });
  expect(ctx(root, args)).toMatchObject({ status: 2, stderr: expect.stringContaining("reports/index.html") });
  expect(read(root, "reports/index.html")).toBe("<h1>Mine</h1>");
});

test("an empty file and the last dashboard are replaced", () => {
  const root = folder({ [TASKS]: ONE, "reports/index.html": "" });
  ctx(root, "dashboard");
  ctx(write(root, { [TASKS]: "- [ ] T1 Take cards\n" }), "dashboard");
  expect(read(root, "reports/index.html")).toContain("Take cards");
});

test("the home path in the middle of a link or of another path stays", () => {
  const home = process.env.HOME.replaceAll("\\", "/");
  const title = `Copy https://example.com${home}/profile to /backup${home}/profile`;
  const root = folder({ [TASKS]: `- [ ] T1 ${title}\n` });
  ctx(root, "dashboard");
  expect(read(root, "reports/index.html")).toContain(title);
});
