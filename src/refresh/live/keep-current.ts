import { type Survey, survey } from "../../backlog/survey.js";
import { stateOf } from "../../queries/cached-answer.js";
import { sleep } from "../../support/async.js";
import { timed } from "../../support/debug.js";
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
  update(workspace: Workspace, found: Survey): Promise<void>;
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

  const update = async (): Promise<void> => {
    const found = await survey(workspace);
    const state = stateOf(workspace, found);
    projects = found.projects;
    if (!state || state !== shown) await timed("time", "updated", () => job.update(workspace, found));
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

  await update();
  await watch();
  setInterval(onChange, LONGEST_REST_MS);
  void follow();
}
