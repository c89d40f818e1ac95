import { PassThrough } from "node:stream";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";
import { screenRequests } from "../../mcp/screen-requests.js";
import { createServer } from "../../mcp/server.js";
import { openWorkspace } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { print, warn } from "../output.js";

export async function run({ projects, branches }: CommonFlags): Promise<void> {
  if (process.stdin.isTTY) warn("Serving MCP on stdio. An agent's client starts this for you; Ctrl-C ends it.");
  const options = { projectsDir: projects, branches };
  const { root } = await openWorkspace({ ...options, lenient: true });
  const input = process.stdin
    .setEncoding("utf8")
    .pipe(screenRequests((response) => print(JSON.stringify(response))))
    // The transport drops unanswered calls when its input ends. This way the process ends once they are answered.
    .pipe(new PassThrough(), { end: false });
  serveStdio(() => createServer(options, root), { transport: new StdioServerTransport(input) });
}
