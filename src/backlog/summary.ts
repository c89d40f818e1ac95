import { count } from "../support/collections.js";
import { plural } from "../support/text.js";
import type { ProjectWork } from "./work.js";

export interface Summary {
  projects: number;
  files: number;
  tasks: number;
  open: number;
  done: number;
}

/** The files that a project's tasks were read from, as paths from its root. */
export function taskFilesOf({ files }: ProjectWork): string[] {
  const paths = new Set<string>();
  for (const { file, list } of files.map(({ source }) => source)) {
    if (list.tasks.length === 0) paths.add(file.path);
    for (const { path } of list.tasks) paths.add(path ?? file.path);
  }
  return [...paths];
}

export function summaryOf(work: ProjectWork): Summary {
  const { tasks } = work;
  const open = count(tasks, ({ item }) => item.status === "open");
  return { projects: 1, files: taskFilesOf(work).length, tasks: tasks.length, open, done: tasks.length - open };
}

/** The tasks that a summary counts and `status` does not. */
export interface Inactive {
  archived: number;
  criteria: number;
}

export function inactiveOf({ tasks }: ProjectWork): Inactive {
  return {
    archived: count(tasks, ({ item }) => item.archived),
    criteria: count(tasks, ({ item }) => item.criterion && !item.archived),
  };
}

/** What follows the summary line, so that its numbers can be squared with those of `status`. */
export function inactiveClause({ archived, criteria }: Inactive): string {
  const parts = [
    archived && `${archived} archived`,
    criteria && plural(criteria, "acceptance criterion", "acceptance criteria"),
  ].filter(Boolean);
  return parts.length ? `, including ${parts.join(" and ")}` : "";
}

/** Word for word the line of the Python scripts, plurals included, since programs look for it. */
export function summaryLine({ files, tasks, open, done }: Summary): string {
  return `Scanned ${files} files, found ${tasks} tasks (${open} open, ${done} done)`;
}
