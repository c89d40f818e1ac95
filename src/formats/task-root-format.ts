import { once } from "../support/async.js";
import type { Marks, TaskList } from "../tasks/task-list.js";
import type { DetailsRequest, TaskFormat, TaskRoots } from "./format.js";

export const TASK_FILE_NAME = "tasks.md";

export type TaskRootFormat = TaskFormat<TaskList> & { roots: TaskRoots };

interface Definition extends Pick<TaskRootFormat, "name" | "roots" | "order" | "needs" | "settings"> {
  marks?: Marks;
}

// A repeat scan parses nothing, so it need not load the parser.
const parser = once(() => import("../tasks/parse-tasks.js"));

/** A format that keeps one Markdown checklist in each feature's folder. */
export function taskRootFormat({ marks, ...definition }: Definition): TaskRootFormat {
  return {
    ...definition,
    parse: async (bytes, _path, rules) => (await parser()).parseTaskFile(bytes, rules, marks),
    combine: (docs, { feature }) => ({
      lists: [...docs].map(([path, list]) => ({ path, list })),
      features: feature && [feature],
    }),
    details: markdownDetails,
  };
}

/** What is written under a task in a Markdown list. */
export async function markdownDetails({ task, subtasks, path, read }: DetailsRequest): Promise<string> {
  return (await import("../tasks/task-notes.js")).notesUnder(await read(path), task, subtasks);
}
