import { type Progress, readPortfolio } from "../../backlog/load-portfolio.js";
import { Collector } from "../../dashboard/collect.js";
import { Reports } from "../../dashboard/reports.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Job, keepCurrent } from "./keep-current.js";
import { LivePage } from "./live-page.js";
import { serve } from "./server.js";

interface Options extends Omit<Job, "update"> {
  port?: number;
  onProgress?: Progress;
}

/** Serves a dashboard that follows the task files, and writes nothing but the cache. Returns its address. */
export async function serveDashboard({ open, onFailure, port, onProgress }: Options): Promise<string> {
  const [page, collector, reports] = [new LivePage(), new Collector(), new Reports()];
  const { url, server } = await serve(page, port);
  let shown: Workspace;
  try {
    await keepCurrent({
      open,
      async update(workspace, found) {
        const progress = page.isReady ? undefined : onProgress;
        const portfolio = await readPortfolio(workspace, found, progress);
        page.show(await collector.collect(portfolio, await reports.of(portfolio, progress)));
        shown = workspace;
      },
      onFailure(error) {
        page.showProblem(error.message, shown);
        onFailure(error);
      },
    });
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
  return url;
}
