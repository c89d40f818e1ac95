import type { Portfolio, ProjectWork, Task } from "../backlog/portfolio.js";
import { isOpenWork } from "../backlog/readiness/open-tree.js";
import { count } from "../support/collections.js";
import { below } from "../support/paths.js";
import { plural } from "../support/text.js";

/** After these, tasks are missing or listed twice. */
const READING_FAULTS = new Set([
  "bad-record",
  "bad-settings",
  "link-outside",
  "merge-conflict",
  "too-deep",
  "too-large",
  "unreadable",
]);
/** After these, a task is ready too early or never. */
const DEPENDENCY_FAULTS = new Set(["unknown-dependency", "dependency-cycle"]);

/**
 * One note on the faults that can make an answer about `works` wrong. Old lists are seldom mended, so a bad dependency
 * counts only on an open task that `matters` to the answer.
 */
export function faultsNote(
  { diagnostics, projects }: Portfolio,
  works: readonly ProjectWork[],
  matters: (task: Task) => boolean,
): string[] {
  const isAll = works.length === projects.length;
  const faults = diagnostics.filter(
    ({ code, file }) =>
      (READING_FAULTS.has(code) || DEPENDENCY_FAULTS.has(code)) &&
      (isAll || works.some((work) => isInProject(work, file))),
  );
  if (faults.length === 0) return [];
  const faulty = new Set(faults.map(({ file }) => file));
  const openPlaces = new Set(
    works
      .flatMap(({ tasks }) => tasks)
      .filter((task) => faulty.has(task.item.file) && isOpenWork(task) && !task.item.archived && matters(task))
      .map(({ item }) => `${item.file}:${item.line}`),
  );
  const archived = archivedFiles(works);
  const amount = count(faults, ({ code, file, line }) =>
    DEPENDENCY_FAULTS.has(code) ? openPlaces.has(`${file}:${line}`) : !archived.has(file),
  );
  if (amount === 0) return [];
  return [`${plural(amount, "fault")} in task files may make this wrong: run \`ctx check\`.`];
}

/** Whether a path from the workspace's root lies in the project. */
export function isInProject({ project }: ProjectWork, file: string): boolean {
  return !project.path || `${file}/`.startsWith(`${project.path}/`);
}

export function archivedFiles(works: readonly ProjectWork[]): Set<string> {
  return new Set(
    works.flatMap(({ project, files }) =>
      files.flatMap(({ source: { file } }) => (file.archived ? [below(project.path, file.path)] : [])),
    ),
  );
}
