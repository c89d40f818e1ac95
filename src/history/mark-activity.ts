import { statSync } from "node:fs";
import { join } from "node:path";
import type { FeatureWork, Portfolio, Task } from "../backlog/portfolio.js";
import { pathsOf } from "../formats/reader/units.js";
import { attempt } from "../support/causes.js";
import { timestamp } from "../support/time.js";
import type { Activity } from "./activity.js";

/** Sets `idle` on items and features, and `last_change` on features, for planners that read the backlog. */
export async function markActivity({ workspace, projects, notes }: Portfolio): Promise<void> {
  const { loadActivity } = await import("./load-activity.js");
  const withWork = projects.filter(({ files, features }) => files.length + features.length > 0);
  const activity = await loadActivity(workspace, withWork, { finished: true });
  notes.push(...activity.notes);
  for (const { project, tasks, features } of withWork) {
    for (const task of tasks) if (activity.idleSince(task)) task.item.idle = true;
    for (const work of features) {
      work.feature.last_change = lastChangeOf(work, project.dir, activity);
      if (activity.idleSince(work)) work.feature.idle = true;
    }
  }
}

/** A change that is not committed is dated by its files, so that two runs on the same files agree. */
export function lastChangeOf(work: Task | FeatureWork, projectDir: string, activity: Activity): string | undefined {
  const at = activity.lastChangeOf(work)?.at;
  if (at !== Infinity) return at === undefined ? undefined : timestamp(at);
  if ("item" in work ? work.item.branch : work.feature.branch) return timestamp(activity.now);
  const savedAt = (path: string): number => attempt(() => statSync(join(projectDir, path)).mtimeMs) ?? 0;
  const paths = pathsOf("item" in work ? work.source.unit : work.unit);
  return timestamp(paths.reduce((latest, path) => Math.max(latest, savedAt(path)), 0));
}
