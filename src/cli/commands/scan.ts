import { join, resolve } from "node:path";
import { inactiveClause, summaryLine } from "../../backlog/summary.js";
import { unreadSummary } from "../../backlog/unread/unread.js";
import { backlogOf, scanPortfolio, writeBacklog } from "../../backlog/write-backlog.js";
import { loadPortfolio } from "../../queries/load.js";
import { settingsNotes } from "../../queries/settings-notes.js";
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
  if (flags.output) return scan(workspace, resolve(flags.output), flags);
  if (workspace.readOnly && flags.json) return scan(workspace, null, flags);
  requireWritable(workspace, "Print the backlog with --json, or name a file with --output.");
  await whileLocked(workspace, () => scan(withCache(workspace), join(workspace.root, BACKLOG_FILE), flags));
}

async function scan(workspace: Workspace, output: string | null, { json, verbose }: Flags): Promise<void> {
  const portfolio = await loadPortfolio(workspace, { onProgress: progress("Reading") });
  const result = await scanPortfolio(portfolio, { isLastUse: !json });
  const { summary, inactive, diagnostics } = result;
  const notes = [...result.notes, ...(await settingsNotes(portfolio))];
  const backlog = json ? await backlogOf(portfolio) : undefined;
  if (output) writeBacklog(output, result, backlog?.generated_at);
  warnOfDiagnostics(diagnostics, verbose);
  warnOfNotes([...notes, ...unreadSummary(result.unread)]);
  if (json || !output) printJson({ summary, output, ...backlog, notes });
  else print(summaryLine(summary) + inactiveClause(inactive), `Wrote ${printable(shownPath(output))}`);
}
