import { collectPage } from "../../dashboard/collect.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Job, keepCurrent } from "./keep-current.js";
import { LivePage } from "./live-page.js";
import { serve } from "./server.js";

interface Options extends Omit<Job, "update"> {
  port?: number;
}

/** Serves a dashboard that follows the task files, and writes nothing but the cache. Returns its address. */
export async function serveDashboard({ open, onFailure, port, onProgress }: Options): Promise<string> {
  const page = new LivePage();
  const { url, server } = await serve(page, port);
  let shown: Workspace;
  try {
    await keepCurrent({
      open,
      onProgress,
      async update(portfolio) {
        page.show(await collectPage(portfolio));
        shown = portfolio.workspace;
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
