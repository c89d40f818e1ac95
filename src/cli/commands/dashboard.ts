import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { analyzeProject } from "../../analysis/analyze-project.js";
import { writeDashboard } from "../../dashboard/write-dashboard.js";
import { loadPortfolio } from "../../scan/load-portfolio.js";
import { mapFewAtOnce } from "../../support/async.js";
import { printable } from "../../support/text.js";
import { DASHBOARD_FILE, shownPath, type Workspace } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { print, printJson, progress, warn } from "../output.js";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

interface Flags extends CommonFlags {
  output?: string;
  open?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  const workspace = await workspaceFor(flags);
  const output = outputFor(workspace, flags);
  const portfolio = await loadPortfolio(workspace, progress("Reading"));
  const onProgress = progress("Analyzing");
  let done = 0;
  const reports = await mapFewAtOnce(portfolio.projects, (work) => {
    onProgress(done++, portfolio.projects.length, work.project.name);
    return analyzeProject(work);
  });
  await writeDashboard(output, portfolio, new Map(reports.map((report) => [report.project, report])));
  if (flags.json) printJson({ output });
  else print(`Wrote ${printable(shownPath(output))}`);
  if (flags.open) openInBrowser(output);
}

function outputFor(workspace: Workspace, { output, open }: Flags): string {
  if (output) return resolve(output);
  if (open && workspace.readOnly && workspace.cacheDir) return join(workspace.cacheDir, "index.html");
  requireWritable(workspace, "See the page with --open, or name a file with --output.");
  return join(workspace.root, DASHBOARD_FILE);
}

function openInBrowser(file: string): void {
  const opener = OPENERS[process.platform] ?? "xdg-open";
  spawn(opener, [file], { detached: true, stdio: "ignore" })
    .on("error", () => warn(`Could not start ${opener}. Open the file in a browser yourself.`))
    .unref();
}
