import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import type { ActivityOptions } from "../history/load-activity.js";
import type { History } from "../history/load-history.js";
import { timed } from "../support/debug.js";

// The git code is loaded only when it is asked for, and only projects with work in them are asked about.
const withWork = (projects: readonly ProjectWork[]): ProjectWork[] =>
  projects.filter(({ files, features }) => files.length + features.length > 0);

export async function activityOf(
  { workspace }: Portfolio,
  projects: readonly ProjectWork[],
  options: ActivityOptions = { progress: true },
): Promise<Activity> {
  const { loadActivity } = await import("../history/load-activity.js");
  return timed("time", "read the last changes", () => loadActivity(workspace, withWork(projects), options));
}

export async function historyOf({ workspace }: Portfolio, projects: readonly ProjectWork[]): Promise<History> {
  const { loadHistory } = await import("../history/load-history.js");
  return timed("time", "read the history", () => loadHistory(workspace, withWork(projects)));
}
