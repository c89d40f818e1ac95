import type { Marks, TaskList } from "../../lists/task-list.js";
import { once } from "../../support/async.js";
import type { DetailsRequest, OwnFiles, TaskFormat, TaskRoots } from "../format.js";
import { repeats } from "./copies.js";

export const TASK_FILE_NAME = "tasks.md";

export type TaskRootFormat = TaskFormat<TaskList> & { roots: TaskRoots };

interface Definition extends Pick<TaskRootFormat, "name" | "roots" | "order" | "needs" | "settings"> {
  marks?: Marks;
  /** `withoutTasks` adds to the usual documents of a feature. */
  ownFiles: OwnFiles;
}

/** They describe the work, and their boxes are checks. */
const FEATURE_DOCUMENTS = [
  "**/{spec,plan,design,proposal,requirements,bugfix,research,data-model,quickstart,constitution}.md",
  "**/{checklist,checklists,contracts}/**",
];

// A repeat scan parses nothing, so it need not load the parser.
const parser = once(() => import("../../lists/parse-tasks.js"));

/** A format that keeps one Markdown checklist in each feature's folder. */
export function taskRootFormat({ marks, ...definition }: Definition): TaskRootFormat {
  return {
    ...definition,
    ownFiles: { ...definition.ownFiles, withoutTasks: [...FEATURE_DOCUMENTS, ...definition.ownFiles.withoutTasks] },
    parse: async (bytes, _path, rules) => (await parser()).parseTaskFile(bytes, rules, marks),
    combine: (docs, { files, feature }) => {
      const otherNames = new Set(files.filter(({ hasOtherName }) => hasOtherName).map(({ path }) => path));
      const kept = [...docs].filter(([path]) => !otherNames.has(path));
      for (const doc of [...docs].filter(([path]) => otherNames.has(path)).sort(byNameLength)) {
        if (doc[1].tasks.length > 0 && !kept.some((other) => repeats(doc, other))) kept.push(doc);
      }
      return { lists: kept.map(([path, list]) => ({ path, list })), features: feature && [feature] };
    },
    details: markdownDetails,
  };
}

/** Of two copies, the one with the plainer name is the original. */
function byNameLength([a]: [string, TaskList], [b]: [string, TaskList]): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

/** What is written under a task in a Markdown list. */
export async function markdownDetails({ task, subtasks, path, read }: DetailsRequest): Promise<string> {
  return (await import("../../lists/task-notes.js")).notesUnder(await read(path), task, subtasks);
}
