import { count, sum } from "../support/collections.js";
import type { Portfolio } from "./portfolio.js";

export interface Summary {
  projects: number;
  files: number;
  tasks: number;
  open: number;
  done: number;
}

export function summaryOf({ projects, tasks }: Portfolio): Summary {
  const open = count(tasks, ({ item }) => item.status === "open");
  const files = sum(projects, (project) => project.files.length);
  return { projects: projects.length, files, tasks: tasks.length, open, done: tasks.length - open };
}

/** Word for word the line of the Python scripts, plurals included, since programs look for it. */
export function summaryLine({ files, tasks, open, done }: Summary): string {
  return `Scanned ${files} files, found ${tasks} tasks (${open} open, ${done} done)`;
}
