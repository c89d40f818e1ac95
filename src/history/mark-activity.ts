import type { PartInputs } from "../backlog/project-part.js";
import type { ProjectWork } from "../backlog/work.js";
import { loadActivity } from "./load-activity.js";

/** Sets `idle` on items and features, and `last_change` on features, for planners that read the backlog. */
export async function markActivity(
  { project, tasks, features, notes }: ProjectWork,
  inputs: PartInputs,
): Promise<void> {
  const activity = await loadActivity(inputs, "finished-features");
  notes.push(...activity.notes.filter((note) => !notes.includes(note)));
  for (const task of tasks) if (activity.idleSince(task)) task.item.idle = true;
  for (const work of features) {
    work.feature.last_change = activity.changedAt(work, project);
    if (activity.idleSince(work)) work.feature.idle = true;
  }
}
