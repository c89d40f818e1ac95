import { once } from "../support/async.js";
import { getOrCreate } from "../support/collections.js";
import { folderOf } from "../support/paths.js";
import { calendarIn } from "../support/time.js";
import type { Config, SteeringEntry } from "../workspace/config.js";
import type { Project } from "../workspace/discovery/project.js";
import { projectsNamed, projectsOfGroup, TaskFinder } from "./readiness/references.js";
import type { FeatureWork, ProjectWork, Task } from "./work.js";

// What `prioritization.focus` and `prioritization.parked` mean for a project's work.

/** From the widest to the narrowest. A group has a level for each part of its name, and a task for each parent. */
export const LEVELS = { group: 0, project: 100, list: 101, feature: 102, task: 103 };

/** An entry as far as one project is concerned. */
export interface ProjectEntry extends SteeringEntry {
  /** What follows the project's name. Undefined where it names the whole project. */
  part?: string;
}

/** Those whose last day has not passed. */
export function currentEntries({ steering, timezone }: Config, now: number): SteeringEntry[] {
  const today = once(() => calendarIn(timezone)(now));
  return steering.filter(({ until }) => !until || until >= today());
}

/** By project. A name without "#" that is no project or group may be a feature of any. */
export function entriesByProject(entries: SteeringEntry[], projects: readonly Project[]): Map<Project, ProjectEntry[]> {
  const byProject = new Map<Project, ProjectEntry[]>();
  const add = (to: readonly Project[], entry: ProjectEntry): void => {
    for (const project of to) getOrCreate(byProject, project, () => []).push(entry);
  };
  for (const entry of entries) {
    const { name } = entry;
    const named = projectsNamed(projects, name);
    const whole = named.length ? named : projectsOfGroup(projects, name);
    if (whole.length) add(whole, entry);
    else if (!name.includes("#")) add(projects, { ...entry, part: name });
    else
      for (const { index } of name.matchAll(/#/g))
        add(projectsNamed(projects, name.slice(0, index)), { ...entry, part: name.slice(index + 1) });
  }
  return byProject;
}

/** Sets `focus` and `parked` on items and features. The narrowest entry decides, and of two alike the one that parks. */
export function markSteering(work: ProjectWork, entries: readonly ProjectEntry[]): void {
  const targets = entries.flatMap((entry) => {
    const level = projectsNamed([work.project], entry.name).length
      ? LEVELS.project
      : LEVELS.group + entry.name.split("/").length;
    const target =
      entry.part === undefined ? { ...work, level } : findTarget(work, entry.part, entry.name.includes("#"));
    return target ? { ...target, entry } : [];
  });
  work.steeredBy = targets.map(({ entry }) => entry.name);
  targets.sort((a, b) => a.level - b.level || Number(a.entry.key === "parked") - Number(b.entry.key === "parked"));
  for (const { entry, tasks, features } of targets) {
    for (const marked of [...tasks.map(({ item }) => item), ...features.map(({ feature }) => feature)]) {
      marked.focus = entry.key === "focus" || undefined;
      marked.parked = entry.key === "parked" || undefined;
    }
  }
  for (const { feature, tasks } of work.features)
    if (feature.parked && tasks.some(({ item }) => item.focus)) feature.parked = undefined;
}

/** A feature, a list or a tracker as `ctx review` names it, or a task with its subtasks. */
export function findTarget(
  work: ProjectWork,
  part: string,
  mayBeTask = true,
): { level: number; tasks: Task[]; features: FeatureWork[] } | undefined {
  const uid = `${work.project.name}#${part}`;
  const named = work.features.filter(({ feature }) => feature.uid === uid);
  if (named.length) return { level: LEVELS.feature, features: named, tasks: named.flatMap(({ tasks }) => tasks) };
  if (!mayBeTask) return undefined;

  const [task, other] = new TaskFinder([work]).find(uid);
  if (task && !other) {
    const tree = new Set([task]);
    // A parent comes before its subtasks.
    for (const below of work.files.find(({ source }) => source === task.source)?.tasks ?? [])
      if (below.parent && tree.has(below.parent)) tree.add(below);
    const depthOf = ({ parent }: Task): number => (parent ? 1 + depthOf(parent) : 0);
    return { level: LEVELS.task + depthOf(task), tasks: [...tree], features: [] };
  }

  const isNamed = ({ source: { file }, written }: Task): boolean =>
    [file.uidPath, file.path, written.path && folderOf(written.path)].includes(part || "/");
  const units = new Set(
    work.tasks.filter(isNamed).flatMap(({ source }) => (source.file.format.liveAsWhole ? source.unit : [])),
  );
  const tasks = work.tasks.filter((task) => units.has(task.source.unit) || isNamed(task));
  return tasks.length
    ? { level: LEVELS.list, tasks, features: work.features.filter(({ unit }) => units.has(unit)) }
    : undefined;
}
