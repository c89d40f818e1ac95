import { projectsWithin } from "../../backlog/choose-projects.js";
import { summaryLine } from "../../backlog/summary.js";
import { type Refreshed, type RefreshOptions, refresh } from "../../refresh/refresh.js";
import { printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { printJson, printLines, progress, warn } from "../output.js";
import { watchJob } from "../watch-job.js";

const MOST_LISTED = 8;

interface Flags extends CommonFlags {
  force?: boolean;
  watch?: boolean;
}

export async function run(flags: Flags, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags);
  requireWritable(workspace, "Other commands read the files as they are now, and need no refresh.");
  const options: RefreshOptions = {
    choose: (portfolio) =>
      names.length ? names.flatMap((name) => projectsWithin(portfolio, name)) : portfolio.projects,
    force: flags.force,
    onProgress: progress("Refreshing"),
  };
  const report = flags.json ? printJson : printResult;
  if (!flags.watch) return report(await refresh(workspace, options));

  const { watchRefresh } = await import("../../refresh/live/watch-refresh.js");
  await watchRefresh({
    ...watchJob(flags, workspace),
    first: options,
    onRefreshed(result, isFirst) {
      if (isFirst || result.written.length + result.removed.length > 0) report(result);
    },
  });
  warn("Watching for changes. Ctrl-C stops.");
}

function printResult({ summary, written, removed }: Refreshed): void {
  const lines = [
    summaryLine(summary),
    ...removed.map((path) => `Removed ${shownPath(path)}`),
    ...written.slice(0, MOST_LISTED).map((path) => `Wrote ${shownPath(path)}`),
  ];
  if (written.length > MOST_LISTED) lines.push(`… and ${written.length - MOST_LISTED} more`);
  if (written.length + removed.length === 0) lines.push("Everything was up to date.");
  printLines(lines.map(printable));
}
