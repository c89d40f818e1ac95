import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI, folder } from "../support/workspace.js";

const cwd = folder({ ".git/HEAD": "", "tasks.md": "- [ ] T1 Store orders\n" });
const clientInfo = { name: "pipe", version: "1" };
const line = (message) => JSON.stringify({ jsonrpc: "2.0", ...message });
const call = (name, input) => line({ id: 2, method: "tools/call", params: { name, arguments: input } });

/** The answers by ID. The last line has no line end. */
function answersTo(...lines) {
  const input = [
    line({ id: 1, method: "initialize", params: { protocolVersion: "2025-06-18", capabilities: {}, clientInfo } }),
    line({ method: "notifications/initialized" }),
    ...lines,
  ].join("\n");
  const { stdout } = spawnSync(process.execPath, [CLI, "mcp"], { cwd, input, encoding: "utf8" });
  const answers = stdout
    .trim()
    .split("\n")
    .map((text) => JSON.parse(text));
  return Object.fromEntries(answers.map((answer) => [answer.id, answer]));
}

test.each([[{ project: null, limit: null, branches: null }], [{ project: "", status: "", offset: "" }], [null]])(
  "the arguments %j count as absent",
  (input) => expect(answersTo(call("list_tasks", input))[2].result.structuredContent.total).toBe(1),
);

test("a required argument that is null is an error that names it", () => {
  expect(answersTo(call("get_task", { ref: null }))[2].result).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining("ref") }],
  });
});

test("no tool schema has $schema", () => {
  const { tools } = answersTo(line({ id: 2, method: "tools/list", params: null }))[2].result;
  expect([tools.length > 0, JSON.stringify(tools).includes("$schema")]).toEqual([true, false]);
});

test.each([
  ["has no version", JSON.stringify({ id: 2, method: "ping" })],
  ["has no method", line({ id: 2 })],
  ["has an unknown method", line({ id: 2, method: "nope" })],
  ["has a list as params", line({ id: 2, method: "tools/call", params: [1] })],
  ["has a text as _meta", line({ id: 2, method: "ping", params: { _meta: "a" } })],
  ["has a text as arguments", call("list_tasks", "a")],
  ["is in a batch", `[${line({ id: 2, method: "ping" })}]`],
  ["is huge", call("list_tasks", { project: "a".repeat(11_000_000) })],
])("a request that %s gets an error, and the next an answer", (_, request) => {
  expect(answersTo(request, line({ id: 3, method: "ping" }))).toMatchObject({ 2: { error: {} }, 3: { result: {} } });
});

test("a line that is not JSON gets a parse error", () => {
  expect(answersTo('{"id": 2,').null.error.code).toBe(-32700);
});

test("the instructions say where paths start", () => {
  expect(answersTo()[1].result.instructions).toContain(cwd);
});
