import { join, resolve } from "node:path";
import { summaryLine, summaryOf } from "../../backlog/summary.js";
import { backlogOf, writeBacklog } from "../../backlog/write-backlog.js";
import { printable } from "../../support/text.js";
import { whileLocked } from "../../workspace/lock.js";
import { BACKLOG_FILE, shownPath, type Workspace, withCache } from "../../workspace/workspace.js";
import { type CommonFlags, readWithProgress, workspaceFor } from "../open.js";
import { print, printJson, warnOfDiagnostics, warnOfNotes } from "../output.js";

interface Flags extends CommonFlags {
  output?: string;
  verbose?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  const workspace = await workspaceFor(flags);
  if (flags.output) return scanTo(resolve(flags.output), workspace, flags);
  await whileLocked(workspace, () => scanTo(join(workspace.root, BACKLOG_FILE), withCache(workspace), flags));
}

async function scanTo(output: string, workspace: Workspace, flags: Flags): Promise<void> {
  const portfolio = await readWithProgress(workspace);
  const backlog = backlogOf(portfolio);
  const summary = summaryOf(portfolio);
  warnOfDiagnostics(backlog.diagnostics, flags.verbose);
  warnOfNotes(portfolio.notes);
  writeBacklog(output, backlog);
  if (flags.json) printJson({ summary, output, ...backlog, notes: portfolio.notes });
  else print(summaryLine(summary), `Wrote ${printable(shownPath(output))}`);
}
