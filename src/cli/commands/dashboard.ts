import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { analyzeProject } from "../../analysis/analyze-project.js";
import { writeDashboard } from "../../dashboard/write-dashboard.js";
import { mapFewAtOnce } from "../../support/async.js";
import { printable } from "../../support/text.js";
import { DASHBOARD_FILE, shownPath } from "../../workspace/workspace.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { print, printJson, progress, warn } from "../output.js";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

export async function run(flags: CommonFlags & { output?: string; open?: boolean }): Promise<void> {
  const portfolio = await portfolioFor(flags);
  const output = flags.output ? resolve(flags.output) : join(portfolio.workspace.root, DASHBOARD_FILE);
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

function openInBrowser(file: string): void {
  const opener = OPENERS[process.platform] ?? "xdg-open";
  spawn(opener, [file], { detached: true, stdio: "ignore" })
    .on("error", () => warn(`Could not start ${opener}. Open the file in a browser yourself.`))
    .unref();
}
