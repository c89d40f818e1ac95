import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ctxJson } from "../support/cli.js";
import { expectPinned, toolFieldsIn } from "../support/surface.js";
import { CLI, commit, folder, write } from "../support/workspace.js";

const many = Array.from({ length: 150 }, (_, n) => `- [ ] T${n} ${"任务".repeat(n === 7 ? 20_000 : 30)}`).join("\n");
const root = folder({ "projects/big/tasks.md": many });
const client = new Client({ name: "test", version: "1" });
const errors = [];
const call = (name, input = {}) => client.callTool({ name, arguments: input });
const answer = async (name, input) => (await call(name, input)).structuredContent;

beforeAll(async () => {
  commit(join(root, "projects/shop"), {
    "package.json": '{"name":"shop","description":"Sells things"}',
    "specs/001-pay/tasks.md": "- [x] T1 a\n- [ ] T2 P1 b\n",
  });
  client.onerror = (error) => errors.push(error);
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [CLI, "-C", root, "mcp"], env: process.env }),
  );
});
afterAll(() => client.close());

test("the tools, their inputs and their outputs are those that were released", async () => {
  const { tools } = await client.listTools();
  expect(tools.every(({ annotations }) => annotations.readOnlyHint)).toBe(true);
  const keys = ({ properties }) => Object.keys(properties).join(", ");
  const today = tools.map((tool) => `${tool.name}(${keys(tool.inputSchema)})\n  ${keys(tool.outputSchema)}\n`);
  expectPinned("mcp.txt", today.join(""), toolFieldsIn);
});

test("each tool answers as its command does", async () => {
  expect(await answer("next_tasks")).toMatchObject(ctxJson(root, "next"));
  expect(await answer("backlog_status", { project: "shop" })).toMatchObject(ctxJson(root, "status shop"));
  expect(await answer("get_task", { ref: "shop#T2" })).toEqual(ctxJson(root, "show shop#T2"));
  expect(await answer("get_task", { ref: "pay" })).toMatchObject({ kind: "feature", total: 2 });
  expect((await answer("recent_activity", { project: "shop" })).events).toEqual(
    ctxJson(root, "log --project shop").events,
  );
  expect((await answer("recent_activity", { summary: true })).summary).toEqual(ctxJson(root, "log --summary").summary);
  expect((await answer("project_context", { project: "shop" })).overview.description).toBe("Sells things");
  expect(errors).toEqual([]);
});

test("pages stay under 25 kB, say how to go on, and skip nothing", async () => {
  const ids = [];
  for (let offset = 0; offset !== null; ) {
    const result = await call("list_tasks", { project: "big", offset });
    const { items, next_offset, more } = result.structuredContent;
    expect(Buffer.byteLength(JSON.stringify(result))).toBeLessThan(25_000);
    if (next_offset) expect(more).toContain(`offset ${next_offset}`);
    ids.push(...items.map(({ id }) => id));
    offset = next_offset;
  }
  expect(ids).toEqual(Array.from({ length: 150 }, (_, n) => `T${n}`));
});

test("an error says what to try", async () => {
  expect(await call("list_tasks", { project: "shpo" })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining("Did you mean shop") }],
  });
});

test("an edit between two calls shows in the second", async () => {
  expect((await answer("list_tasks", { project: "shop" })).total).toBe(1);
  write(root, { "projects/shop/specs/001-pay/tasks.md": "- [x] T1 a\n- [x] T2 P1 b\n" });
  expect((await answer("list_tasks", { project: "shop" })).total).toBe(0);
});

test("a call is answered also when the input ends right after it", () => {
  const clientInfo = { name: "pipe", version: "1" };
  const input = [
    { id: 1, method: "initialize", params: { protocolVersion: "2025-06-18", capabilities: {}, clientInfo } },
    { method: "notifications/initialized" },
    { id: 2, method: "tools/call", params: { name: "backlog_status", arguments: {} } },
  ].map((message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  const { status, stdout } = spawnSync(process.execPath, [CLI, "-C", root, "mcp"], { input: input.join("") });
  expect([
    status,
    ...`${stdout}`
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).id),
  ]).toEqual([0, 1, 2]);
});

test("project_context without a project takes the current or only one, and else asks for one", async () => {
  expect((await call("project_context")).content[0].text).toContain("Name a project: big, shop.");
  for (const dir of [
    join(root, "projects/shop"),
    folder({ "projects/shop/package.json": '{"description":"Sells things"}' }),
  ]) {
    const other = new Client({ name: "test", version: "1" });
    await other.connect(
      new StdioClientTransport({ command: process.execPath, args: [CLI, "-C", dir, "mcp"], env: process.env }),
    );
    const { structuredContent } = await other.callTool({ name: "project_context", arguments: {} });
    await other.close();
    expect(structuredContent.overview.description).toBe("Sells things");
  }
});
