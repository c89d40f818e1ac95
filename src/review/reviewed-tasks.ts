import type { FeatureWork, ProjectWork, Task } from "../backlog/portfolio.js";
import { groupBy } from "../support/collections.js";

/** A feature's tasks, or those of a list that belongs to no feature. */
export interface TaskGroup {
  feature?: FeatureWork;
  tasks: Task[];
}

/** Criteria, checklists, and work that was put away or put off give no findings. */
export function isReviewed({ item }: Task): boolean {
  return (
    !item.criterion && !item.checklist && !item.archived && item.state !== "cancelled" && item.state !== "deferred"
  );
}

export function isOpen({ item }: Task): boolean {
  return item.status === "open";
}

/** A project's reviewed tasks, in their order. */
export function groupsOf({ features, tasks }: ProjectWork): TaskGroup[] {
  const inFeatures = new Set(features.flatMap((feature) => feature.tasks));
  const others = groupBy(
    tasks.filter((task) => !inFeatures.has(task) && isReviewed(task)),
    ({ source }) => source,
  );
  return [
    ...features.map((feature) => ({ feature, tasks: feature.tasks.filter(isReviewed) })),
    ...[...others.values()].map((tasks) => ({ tasks })),
  ];
}
