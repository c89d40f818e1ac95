import { summaryLine } from "../../backlog/summary.js";
import { refresh } from "../../refresh/refresh.js";
import { projectsWithin } from "../../scan/choose-projects.js";
import { printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { printJson, printLines, progress } from "../output.js";

const MOST_LISTED = 8;

export async function run(flags: CommonFlags & { force?: boolean }, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags);
  requireWritable(workspace, "Other commands read the files as they are now, and need no refresh.");
  const result = await refresh(workspace, {
    choose: (portfolio) =>
      names.length ? names.flatMap((name) => projectsWithin(portfolio, name)) : portfolio.projects,
    force: flags.force,
    onProgress: progress("Refreshing"),
  });
  if (flags.json) return printJson(result);
  const { summary, written, removed } = result;
  const lines = [
    summaryLine(summary),
    ...removed.map((path) => `Removed ${shownPath(path)}`),
    ...written.slice(0, MOST_LISTED).map((path) => `Wrote ${shownPath(path)}`),
  ];
  if (written.length > MOST_LISTED) lines.push(`… and ${written.length - MOST_LISTED} more`);
  if (written.length + removed.length === 0) lines.push("Everything was up to date.");
  printLines(lines.map(printable));
}
