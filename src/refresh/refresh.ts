import { dirname, join } from "node:path";
import type { Portfolio, Progress } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { type Summary, summaryLine } from "../backlog/summary.js";
import { isBacklogCurrent, scanPortfolio, writeBacklog } from "../backlog/write-backlog.js";
import { loadPortfolio } from "../queries/load.js";
import { unique } from "../support/collections.js";
import { attempt, CtxError } from "../support/errors.js";
import { readStart } from "../support/read-file.js";
import { plural } from "../support/text.js";
import { sweepTemporaryFiles } from "../support/write-file.js";
import { emptyCache } from "../workspace/cache.js";
import type { Project } from "../workspace/discovery/project.js";
import { whileLocked } from "../workspace/lock.js";
import { isFolder } from "../workspace/root.js";
import {
  BACKLOG_FILE,
  CACHE_FOLDER,
  DASHBOARD_FILE,
  DASHBOARD_MARK,
  openWorkspace,
  type Workspace,
  withCache,
} from "../workspace/workspace.js";
import { appendLog } from "./log.js";
import { type Claim, claimPending, refreshFolder } from "./pending.js";

export interface Refreshed {
  summary: Summary;
  /** Absolute paths. */
  written: string[];
  removed: string[];
}

export interface RefreshOptions {
  /** The projects to analyze again. Those whose report is missing or disagrees with the backlog are added. */
  choose(portfolio: Portfolio): readonly Project[];
  force?: boolean;
  onProgress?: Progress;
}

export function refresh(workspace: Workspace, options: RefreshOptions): Promise<Refreshed> {
  return whileLocked(workspace, () => {
    const pending = claimPending(workspace.root);
    return logged(workspace.root, () => bringUpToDate(withCache(workspace), pending, options));
  });
}

/** What a hook starts, in the workspace's root. An earlier run may already have done its work. */
export async function refreshPending(root: string, projectsDir: string | undefined): Promise<void> {
  const work = async (): Promise<void> => {
    const pending = claimPending(root);
    if (pending.keys.size === 0) return;
    await logged(root, async () =>
      bringUpToDate(withCache(await openWorkspace({ cwd: root, projectsDir })), pending, { choose: () => [] }),
    );
  };
  // What a hook's refresh prints is shown as its failure.
  await whileLocked({ cacheDir: join(root, CACHE_FOLDER) }, work, { silently: true });
}

async function bringUpToDate(
  workspace: Workspace,
  pending: Claim,
  { choose, force, onProgress }: RefreshOptions,
): Promise<Refreshed> {
  const backlogFile = join(workspace.root, BACKLOG_FILE);
  const cacheDir = join(workspace.root, CACHE_FOLDER);
  for (const folder of [dirname(backlogFile), cacheDir, refreshFolder(workspace.root)]) sweepTemporaryFiles(folder);
  if (force) emptyCache(workspace);
  const portfolio = await loadPortfolio(workspace, { onProgress });
  const projects = unique([...choose(portfolio), ...portfolio.projects.filter(({ dir }) => pending.covers(dir))]);
  const chosen = projects.map((project) => new PartInputs(portfolio, project));
  const scan = await scanPortfolio(portfolio);
  const isDue = force || !isBacklogCurrent(backlogFile, scan);
  if (isDue) writeBacklog(backlogFile, scan);
  // Loaded only now, so that the backlog does not wait for it.
  const { writeReports } = await import("../analysis/reports/write-reports.js");
  const reports = await writeReports(portfolio, chosen, { sparingly: !force, catchUp: true, onProgress });
  const written = [...(isDue ? [backlogFile] : []), ...reports.written];

  const dashboard = join(workspace.root, DASHBOARD_FILE);
  if (attempt(() => readStart(dashboard, 1024))?.includes(DASHBOARD_MARK)) {
    const { writeDashboard } = await import("../dashboard/write-dashboard.js");
    if (await writeDashboard(dashboard, portfolio, { reports: reports.current, sparingly: !force }))
      written.push(dashboard);
  }
  pending.settle();
  return { summary: scan.summary, written, removed: reports.removed };
}

async function logged(root: string, work: () => Promise<Refreshed>): Promise<Refreshed> {
  try {
    const result = await work();
    appendLog(root, "ok", `${summaryLine(result.summary)}; wrote ${plural(result.written.length, "file")}`);
    return result;
  } catch (error) {
    // A mistyped name says nothing about the hooks, and a folder that is no workspace gets no log.
    const isMistyped = error instanceof CtxError && ["not-found", "ambiguous"].includes(error.code);
    if (!isMistyped && isFolder(join(root, CACHE_FOLDER))) appendLog(root, "failed", (error as Error).message);
    throw error;
  }
}
