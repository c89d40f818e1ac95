import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { PartInputs } from "../../backlog/project-part.js";
import { writeDashboard } from "../../dashboard/write-dashboard.js";
import { loadPortfolio } from "../../queries/load.js";
import { mapFewAtOnce } from "../../support/async.js";
import { CtxError } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { DASHBOARD_FILE, shownPath, type Workspace } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { print, printJson, progress, warn } from "../output.js";
import { watchJob } from "../watch-job.js";

const HIGHEST_PORT = 65_535;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

interface Flags extends CommonFlags {
  output?: string;
  open?: boolean;
  serve?: boolean;
  port?: number;
}

export async function run(flags: Flags): Promise<void> {
  if (flags.serve) return serve(flags);
  if (flags.port !== undefined) throw new CtxError("bad-argument", "--port needs --serve.");
  const workspace = await workspaceFor(flags);
  const output = outputFor(workspace, flags);
  const portfolio = await loadPortfolio(workspace, { onProgress: progress("Reading") });
  const { describeProject } = await import("../../analysis/analyze-project.js");
  const reports = await mapFewAtOnce(portfolio.projects, (project) =>
    describeProject(new PartInputs(portfolio, project)),
  );
  await writeDashboard(output, portfolio, { reports: new Map(reports.map((report) => [report.project, report])) });
  if (flags.json) printJson({ output });
  else print(`Wrote ${printable(shownPath(output))}`);
  if (flags.open) openInBrowser(output);
}

async function serve(flags: Flags): Promise<void> {
  const { port } = flags;
  if (port !== undefined && port > HIGHEST_PORT)
    throw new CtxError("bad-argument", `--port takes a number from 0 to ${HIGHEST_PORT}.`);
  const { serveDashboard } = await import("../../refresh/live/server.js");
  const url = await serveDashboard({
    ...watchJob(flags, await workspaceFor(flags)),
    port,
    onProgress: progress("Reading"),
  });
  if (flags.json) printJson({ url });
  else print(`Serving ${url}`, "The page follows the task files. Ctrl-C stops.");
  if (flags.open) openInBrowser(url);
}

function outputFor(workspace: Workspace, { output, open }: Flags): string {
  if (output) return resolve(output);
  if (open && workspace.readOnly && workspace.cacheDir) return join(workspace.cacheDir, "index.html");
  requireWritable(workspace, "See the page with --open, or name a file with --output.");
  return join(workspace.root, DASHBOARD_FILE);
}

function openInBrowser(page: string): void {
  const opener = OPENERS[process.platform] ?? "xdg-open";
  spawn(opener, [page], { detached: true, stdio: "ignore" })
    .on("error", () => warn(`Could not start ${opener}. Open the page in a browser yourself.`))
    .unref();
}
