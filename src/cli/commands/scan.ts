import { join, resolve } from "node:path";
import { summaryLine } from "../../backlog/summary.js";
import { scanToFile } from "../../scan/scan-to-file.js";
import { printable } from "../../support/text.js";
import { whileLocked } from "../../workspace/lock.js";
import { BACKLOG_FILE, shownPath, type Workspace, withCache } from "../../workspace/workspace.js";
import { tuneForShortRun } from "../engine.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { print, printJson, progress, warnOfDiagnostics, warnOfNotes } from "../output.js";

interface Flags extends CommonFlags {
  output?: string;
  verbose?: boolean;
}

export async function run(flags: Flags): Promise<void> {
  tuneForShortRun();
  const workspace = await workspaceFor(flags);
  if (flags.output) return scanTo(resolve(flags.output), workspace, flags);
  await whileLocked(workspace, () => scanTo(join(workspace.root, BACKLOG_FILE), withCache(workspace), flags));
}

async function scanTo(output: string, workspace: Workspace, flags: Flags): Promise<void> {
  const { summary, diagnostics, notes, backlog } = await scanToFile(workspace, output, {
    needsBacklog: flags.json,
    onProgress: progress("Reading"),
  });
  warnOfDiagnostics(diagnostics, flags.verbose);
  warnOfNotes(notes);
  if (flags.json) printJson({ summary, output, ...backlog, notes });
  else print(summaryLine(summary), `Wrote ${printable(shownPath(output))}`);
}
