import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { createServer } from "../../mcp/server.js";
import type { CommonFlags } from "../open.js";
import { warn } from "../output.js";

export async function run({ projects, branches }: CommonFlags): Promise<void> {
  if (process.stdin.isTTY) warn("Serving MCP on stdio. An agent's client starts this for you; Ctrl-C ends it.");
  serveStdio(() => createServer({ projectsDir: projects, branches }));
}
