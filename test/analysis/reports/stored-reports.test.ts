import Ajv from "ajv";
import { expect, test } from "vitest";
import { DASHBOARD_FILE } from "../../../src/workspace/workspace.js";
import { ctx } from "../../support/cli.js";
import { CHECKOUT, folder, read, write } from "../../support/workspace.js";

const released = (name) => read(CHECKOUT, "test/fixtures/v1/reports", name);
const workspace = () =>
  folder({
    "projects/shop/tasks.md": "- [ ] Weigh the tea\n",
    "projects/tool/tasks.md": "- [ ] a",
    "projects/tool/go.mod": "module tool",
    "projects/tool/main.go": "package main\nfunc main() {}",
    "reports/projects/shop.json": released("shop.json"),
    "reports/projects/shop.md": released("shop.md"),
  });

test("a report of version 1 holds to the shipped schema", () => {
  const holds = new Ajv().compile(JSON.parse(read(CHECKOUT, "schemas/report.schema.json")));
  expect(holds(JSON.parse(released("shop.json")))).toBe(true);
});

test("the index lists a report of version 1 beside a new one, which has a kind", () => {
  const root = workspace();
  ctx(root, "analyze tool");
  const index = read(root, "reports/projects/INDEX.md");
  expect(index).toContain("| [shop](shop.md) | Sells tea by post. |  | JavaScript |");
  expect(index).toContain("| [tool](tool.md) |  | app | Go |");
});

test("a refresh of another project keeps a report of version 1, and the dashboard shows it", () => {
  const root = workspace();
  ctx(root, "dashboard");
  write(root, { "projects/tool/tasks.md": "- [ ] Sharpen the tool" });
  ctx(root, "refresh tool");
  expect(read(root, "reports/projects/shop.json")).toBe(released("shop.json"));
  expect(read(root, DASHBOARD_FILE)).toSatisfy(
    (page) => page.includes("Sells tea by post.") && page.includes("Sharpen the tool"),
  );
});
