import { countsOf } from "../../backlog/counts.js";
import type { FeatureWork, ProjectWork, Task } from "../../backlog/work.js";
import { groupBy } from "../../support/collections.js";
import { below, folderOf } from "../../support/paths.js";
import type { Subject } from "./finding.js";
import { filesIn, type NamedFiles } from "./named-files.js";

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

/** A task that is marked as under way is expected to have its files already. */
export function isNotStarted(task: Task): boolean {
  return isOpen(task) && task.item.state !== "in_progress";
}

/** The numbers that `status` gives for a feature or list. */
export function countGroup({ feature, tasks }: TaskGroup, work: ProjectWork): { open: number; done: number } {
  if (feature) return { open: feature.feature.open, done: feature.feature.done };
  const lists = new Set(tasks.map(({ source }) => source));
  const { open, done } = countsOf(work.tasks.filter(({ source }) => lists.has(source)));
  return { open, done };
}

/** A project's reviewed tasks, in their order. */
export function groupsOf({ features, tasks }: ProjectWork, { withParked = false } = {}): TaskGroup[] {
  const counts = (task: Task): boolean => isReviewed(task) && (withParked || !task.item.parked);
  const inFeatures = new Set(features.flatMap((feature) => feature.tasks));
  const others = groupBy(
    tasks.filter((task) => !inFeatures.has(task) && counts(task)),
    ({ source }) => source,
  );
  return [
    ...features.map((feature) => ({ feature, tasks: feature.tasks.filter(counts) })),
    ...[...others.values()].map((tasks) => ({ tasks })),
  ];
}

/** The tasks that are to create files in the checkout. Of those that name one file, the later ones only add to it. */
export function creatorsAmong(tasks: readonly Task[]): (NamedFiles & { task: Task })[] {
  const seen = new Set<string>();
  return tasks.flatMap((task) => {
    const files = filesIn(task.item.title);
    const isFirst = files.created.length > 0 && files.created.every((name) => !seen.has(name));
    for (const name of files.named) seen.add(name);
    // The files of a task from another branch are there, and not in this checkout.
    return isFirst && !task.item.branch ? { ...files, task } : [];
  });
}

/** A feature goes by its own uid, a list by what the uids of its tasks start with, and a tracker by its path. */
export function subjectOfGroup({ project }: ProjectWork, { feature, tasks }: TaskGroup): Subject {
  if (feature) {
    const { uid, title, dir, branch } = feature.feature;
    return { uid, project: project.name, title, file: (tasks.find(isOpen) ?? tasks[0])?.item.file ?? dir, branch };
  }
  const { source, written } = (tasks.find(isOpen) ?? tasks[0]) as Task;
  const { format, uidPath } = source.file;
  const path = (written.path && folderOf(written.path)) || source.file.path;
  return {
    uid: `${project.name}#${(!format.liveAsWhole && uidPath) || path}`,
    project: project.name,
    title: format.liveAsWhole ? `The ${format.ownFiles.tool} tracker` : (source.list.title ?? path),
    file: below(project.path, path),
    branch: source.branch,
  };
}
