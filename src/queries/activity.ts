import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import { Activity } from "../history/activity.js";

/** History for projects that have work in them. The git code is loaded only when it is asked for. */
export async function activityOf({ workspace }: Portfolio, projects: readonly ProjectWork[]): Promise<Activity> {
  const { loadHistory } = await import("../history/load-history.js");
  return new Activity(
    await loadHistory(
      workspace,
      projects.filter(({ files, features }) => files.length + features.length > 0),
    ),
  );
}
