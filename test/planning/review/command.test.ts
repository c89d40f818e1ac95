import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { CLI, folder, snapshot } from "../../support/workspace.js";
import { CODE, history, LIST } from "./support.js";

const parents = (amount, title = "Search") =>
  Array.from({ length: amount }, (_, n) => `- [ ] T${n} ${title}\n  - [x] Step ${n}\n`).join("");
const twoProjects = () => folder({ "projects/blog/tasks.md": parents(1), "projects/shop/tasks.md": parents(60) });

test("it lists findings with what to do, exits with 0 and changes nothing", () => {
  const { root, dir } = history({ [LIST]: "- [ ] T1 Create a.ts\n- [x] T2 Create src/cart.ts\n" }, { "a.ts": CODE });
  const before = snapshot(dir);
  const { status, stdout } = ctx(root, "review");
  expect(status).toBe(0);
  expect(stdout).toContain("under way with [-].\n\n  app#001-a/T1\n");
  expect(stdout).toContain(
    `ticked, but src/cart.ts never existed\n    projects/app/${LIST}:2\n    ctx park 'app#001-a/T2'\n`,
  );
  expect(snapshot(dir)).toEqual(before);
});

test("it says when there is nothing", () => {
  expect(ctx(folder({ "projects/app/tasks.md": "- [ ] Ship\n" }), "review").stdout).toBe("Nothing to tidy up.\n");
});

test("many findings in several projects are counted, and one project's are listed", () => {
  const root = twoProjects();
  expect(ctx(root, "review").stdout).toMatch(/^PROJECT +NEEDS-TICK\nshop +60\nblog +1\n/);
  expect(ctx(root, "review shop").stdout.match(/^ +shop#T\d+/gm)).toHaveLength(60);
  expect(ctxJson(root, "review --project blog").findings).toMatchObject([{ uid: "blog#T0" }]);
});

test("a task's text stays text in Markdown", () => {
  const root = folder({ "projects/app/tasks.md": parents(1, "See <img src=x> and [this](x)") });
  expect(ctx(root, "review --markdown").stdout).toContain("- [ ] `app#T0` See &lt;img src=x> and \\[this\\](x)\n");
});

test("Markdown gives the command that silences a finding", () => {
  const root = folder({ "projects/app/tasks.md": parents(1) });
  expect(ctx(root, "review --markdown").stdout).toContain("; `ctx park 'app#T0'`\n");
});

test.each(["review", "review --markdown"])("%s puts each finding under the advice for its format", (command) => {
  const tasks = [{ id: 1, title: "Pack", status: "pending", subtasks: [{ id: 1, title: "Fold", status: "done" }] }];
  const root = folder({
    "projects/app/tasks.md": parents(1),
    "projects/web/.taskmaster/tasks/tasks.json": JSON.stringify({ tasks }),
  });
  expect(ctx(root, command).stdout).toMatch(/Tick it.*\n\n.*app#T0[\s\S]*done in Task Master.*\n\n.*web#master\/1/);
});

test("review_backlog gives the command's findings a page at a time", async () => {
  const root = twoProjects();
  const client = new Client({ name: "test", version: "1" });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [CLI, "-C", root, "mcp"], env: process.env }),
  );
  const ask = async (input) => (await client.callTool({ name: "review_backlog", arguments: input })).structuredContent;
  const pages = [await ask({})];
  while (pages.at(-1).next_offset) pages.push(await ask({ offset: pages.at(-1).next_offset }));
  const idle = await ask({ kind: "idle" });
  await client.close();
  expect(pages.length).toBeGreaterThan(1);
  expect(pages.flatMap(({ findings }) => findings)).toEqual(ctxJson(root, "review").findings);
  expect(idle.total).toBe(0);
});
