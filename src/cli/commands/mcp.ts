import { PassThrough } from "node:stream";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";
import { createServer } from "../../mcp/server.js";
import type { CommonFlags } from "../open.js";
import { warn } from "../output.js";

export async function run({ projects, branches }: CommonFlags): Promise<void> {
  if (process.stdin.isTTY) warn("Serving MCP on stdio. An agent's client starts this for you; Ctrl-C ends it.");
  // The transport drops unanswered calls when its input ends. This way the process ends once they are answered.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  serveStdio(() => createServer({ projectsDir: projects, branches }), { transport: new StdioServerTransport(input) });
}
