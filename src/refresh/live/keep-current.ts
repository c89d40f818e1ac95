import { join } from "node:path";
import type { Portfolio, Progress } from "../../backlog/portfolio.js";
import { versionOfHead } from "../../backlog/project-part.js";
import { loadPortfolio } from "../../queries/load.js";
import { mapFewAtOnce, sleep } from "../../support/async.js";
import { timed } from "../../support/messages.js";
import { readTextIfThere } from "../../support/read-file.js";
import { CARRYOVER_FILE } from "../../workspace/carryover.js";
import type { Project } from "../../workspace/discovery/project.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Watcher } from "./watcher.js";
import { areasOf } from "./workspace-areas.js";

/** One save is several events, and chokidar drops a second change of a file within 50 ms. */
const SETTLE_MS = 60;
/** Work ages while no file changes. */
const LONGEST_REST_MS = 60 * 60_000;

export interface Job {
  /** Called for each round, since the configuration may have changed. */
  open(): Promise<Workspace>;
  update(portfolio: Portfolio): Promise<void>;
  /** For the first round. */
  onProgress?: Progress;
  /** Gets the failures of all rounds but the first, and the watch goes on. */
  onFailure(error: Error): void;
}

/** Runs `update` now, and again after each change, one run at a time. Resolves once changes are being watched for. */
export async function keepCurrent(job: Job): Promise<void> {
  let workspace = await job.open();
  let projects: Project[] = [];
  let shown: string | undefined;
  let isDue = false;
  let wake = (): void => {};
  const onChange = (): void => {
    isDue = true;
    wake();
  };
  const watcher = new Watcher(onChange);

  const update = async (onProgress?: Progress): Promise<void> => {
    const portfolio = await loadPortfolio(workspace, { onProgress });
    const state = await stateOf(portfolio);
    projects = portfolio.projects;
    if (!state || state !== shown) await timed("time", "updated", () => job.update(portfolio));
    shown = state;
  };
  const watch = async (): Promise<void> => {
    // What changed before its watch began gave no event, so one more round looks for it.
    if (await timed("time", "set the watches", () => watcher.watchOnly(areasOf(workspace, projects)))) isDue = true;
  };
  const follow = async (): Promise<never> => {
    for (;;) {
      if (!isDue) await new Promise<void>((resolve) => (wake = resolve));
      await sleep(SETTLE_MS);
      isDue = false;
      try {
        workspace = await job.open();
        await update();
      } catch (error) {
        shown = undefined;
        job.onFailure(error as Error);
      }
      await watch().catch(job.onFailure);
    }
  };

  await update(job.onProgress);
  await watch();
  setInterval(onChange, LONGEST_REST_MS);
  void follow();
}

/** Equal while the task files, the commits, the carryover and the hour are. Undefined where files alone do not tell. */
async function stateOf(portfolio: Portfolio): Promise<string | undefined> {
  const { projects, diagnostics, workspace, now } = portfolio;
  const fingerprints = projects.map((project) => portfolio.fingerprint(project));
  if (fingerprints.includes("")) return undefined;
  const heads = await mapFewAtOnce(projects, (project) => versionOfHead(portfolio, project));
  const carryover = readTextIfThere(join(workspace.root, CARRYOVER_FILE));
  return JSON.stringify([fingerprints, heads, diagnostics, carryover, Math.floor(now / LONGEST_REST_MS)]);
}
