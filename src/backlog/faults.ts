import { once } from "../support/async.js";
import { count } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { plural } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Portfolio } from "./portfolio.js";
import { isOpenWork } from "./readiness/open-tree.js";
import type { ProjectWork, Task } from "./work.js";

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
 * How many of a project's faults can make an answer wrong. Old lists are seldom mended, so a bad dependency counts
 * only on an open task that `matters` to the answer.
 */
export function countFaults(work: ProjectWork, matters: (task: Task) => boolean): number {
  const archived = archivedFiles(work);
  const openPlaces = once(() => {
    const open = work.tasks.filter((task) => isOpenWork(task) && !task.item.archived && matters(task));
    return new Set(open.map(({ item }) => `${item.file}:${item.line}`));
  });
  return count(work.diagnostics, ({ code, file, line }) =>
    DEPENDENCY_FAULTS.has(code) ? openPlaces().has(`${file}:${line}`) : READING_FAULTS.has(code) && !archived.has(file),
  );
}

/** One note on the faults that were counted in `projects`, and on those met while looking for their files. */
export function faultsNote(portfolio: Portfolio, projects: readonly Project[], counted: number): string[] {
  const amount = counted + count(searchDiagnostics(portfolio, projects), ({ code }) => READING_FAULTS.has(code));
  return amount ? [`${plural(amount, "fault")} in task files may make this wrong: run \`ctx check\`.`] : [];
}

/** What was odd while looking for the files of these projects. */
export function searchDiagnostics(
  { diagnostics, projects: all }: Portfolio,
  projects: readonly Project[],
): Diagnostic[] {
  if (projects.length === all.length) return diagnostics;
  return diagnostics.filter(({ file }) => projects.some(({ path }) => !path || `${file}/`.startsWith(`${path}/`)));
}

export function archivedFiles({ project, files }: ProjectWork): Set<string> {
  return new Set(files.flatMap(({ source: { file } }) => (file.archived ? [below(project.path, file.path)] : [])));
}
