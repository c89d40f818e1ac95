import { type Section, TASK_FIELDS } from "../lists/task-list.js";
import { below } from "../support/paths.js";
import { calendarIn } from "../support/time.js";
import type { Location } from "../workspace/discovery/project.js";
import type { Item } from "./backlog.js";
import { type UniqueNames, uidsOf } from "./uids.js";
import type { Source, Task } from "./work.js";

const NONE: readonly never[] = [];

/** The tasks of one list, with their parents and the dependencies that lie in the same list. */
export function tasksOf(project: Location, source: Source, names: UniqueNames): Task[] {
  const { file, list, merge } = source;
  const path = below(project.path, file.path);
  const uids = uidsOf(project.name, file, list, names);
  const tasks: Task[] = [];
  for (const written of list.tasks) {
    const parent = written.parent === undefined ? undefined : tasks[written.parent];
    const item: Item = {
      uid: uids[tasks.length] as string,
      project: project.name,
      file: written.path ? below(project.path, written.path) : path,
      line: written.line,
      id: written.id,
      title: written.title,
      priority: written.priority,
      status: written.status,
      scope: (list.sections[written.section] as Section).scope,
      feature: written.feature ?? file.feature,
    };
    // Every field is set, so that all items have one shape. The writers leave out what is undefined.
    for (const field of TASK_FIELDS) item[field] = written[field] as never;
    item.parent = parent?.item.uid;
    item.depends_on = undefined;
    item.ready = undefined;
    item.archived = file.archived || written.archived;
    item.checklist = file.checklist || undefined;
    item.branch = merge?.tasks.get(written)?.origin.branch;
    tasks.push({ item, written, source, parent, dependencies: NONE, blockers: NONE });
  }
  for (const task of tasks) {
    if (task.written.dependsOn) task.dependencies = task.written.dependsOn.map((position) => tasks[position] as Task);
  }
  return tasks;
}

/** A moment falls on the user's own day. Midnight, as it is written, stands for a whole day. */
export function dueDayOf(due: string, timeZone: string | undefined): string {
  const isMoment = /T(?!00:00:00)[\d:.]+(?:Z|[+-]\d\d:?\d\d)$/.test(due);
  return isMoment ? calendarIn(timeZone)(due) : due.slice(0, "2026-01-05".length);
}

/** The version of its list in which a task stands on its `line`. */
export function originOf({ source, written }: Task): Source {
  return source.merge?.tasks.get(written)?.origin ?? source;
}
