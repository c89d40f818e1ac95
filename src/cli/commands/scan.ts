import { join, resolve } from "node:path";
import { loadPortfolio } from "../../backlog/load-portfolio.js";
import { scanToFile } from "../../backlog/scan-to-file.js";
import { inactiveClause, summaryLine, summaryOf } from "../../backlog/summary.js";
import { backlogOf } from "../../backlog/write-backlog.js";
import { printable } from "../../support/text.js";
import { whileLocked } from "../../workspace/lock.js";
import { BACKLOG_FILE, shownPath, type Workspace, withCache } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { print, printJson, progress, warnOfDiagnostics, warnOfNotes } from "../output.js";

interface Flags extends CommonFlags {
  output?: string;
  activity?: boolean;
  verbose?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  const opened = await workspaceFor(flags);
  const workspace = flags.activity ? { ...opened, config: { ...opened.config, activity: true } } : opened;
  if (flags.output) return scanTo(resolve(flags.output), workspace, flags);
  if (workspace.readOnly && flags.json) return printBacklog(workspace, flags);
  requireWritable(workspace, "Print the backlog with --json, or name a file with --output.");
  await whileLocked(workspace, () => scanTo(join(workspace.root, BACKLOG_FILE), withCache(workspace), flags));
}

async function printBacklog(workspace: Workspace, flags: Flags): Promise<void> {
  const portfolio = await loadPortfolio(workspace, progress("Reading"));
  const { diagnostics, notes } = portfolio;
  warnOfDiagnostics(diagnostics, flags.verbose);
  warnOfNotes(notes);
  printJson({ summary: summaryOf(portfolio), output: null, ...backlogOf(portfolio), notes });
}

async function scanTo(output: string, workspace: Workspace, flags: Flags): Promise<void> {
  const { summary, inactive, diagnostics, notes, backlog } = await scanToFile(workspace, output, {
    needsBacklog: flags.json,
    onProgress: progress("Reading"),
  });
  warnOfDiagnostics(diagnostics, flags.verbose);
  warnOfNotes(notes);
  if (flags.json) printJson({ summary, output, ...backlog, notes });
  else print(summaryLine(summary) + inactiveClause(inactive), `Wrote ${printable(shownPath(output))}`);
}
