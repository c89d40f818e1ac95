import { append, getOrCreate } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { featuresOf } from "./features.js";
import { tasksOf } from "./items.js";
import type { Contents, ProjectWork, Task } from "./portfolio.js";
import { linkDependencies } from "./readiness/link-dependencies.js";
import { markReady } from "./readiness/readiness.js";
import { claimOrderOf, UniqueNames } from "./uids.js";

/** Turns what was read into linked tasks and features, and adds what was odd to `diagnostics`. */
export function assemble(
  contents: Map<Project, Contents>,
  diagnostics: Diagnostic[],
): { projects: ProjectWork[]; tasks: Task[] } {
  const tasks: Task[] = [];
  const featureNames = new UniqueNames();
  // Two uids can be equal only if they are up to the first "#". Small tables are much quicker than one large one.
  const taskNames = new Map<string | undefined, UniqueNames>();
  const projects = [...contents].map(([project, { sources, features, hints }]) => {
    const names = getOrCreate(taskNames, project.name.split("#")[0], () => new UniqueNames());
    const own: Task[] = [];
    const files = sources
      .toSorted(({ file: a }, { file: b }) =>
        byCodePoint(claimOrderOf(a.format, a.path), claimOrderOf(b.format, b.path)),
      )
      .map((source) => {
        const file = below(project.path, source.file.path);
        for (const { code, line, message } of source.list.problems) diagnostics.push({ code, file, line, message });
        const inFile = tasksOf(project, source, names);
        append(own, inFile);
        return { source, tasks: inFile };
      });
    // The tasks of a tracker are not in the order of their files and lines.
    if (files.some(({ source }) => !source.file.format.roots)) own.sort((a, b) => byPlace(a.item, b.item));
    append(tasks, own);
    return { project, files, tasks: own, hints, features: featuresOf(project, features, files, featureNames) };
  });
  linkDependencies(projects, tasks, diagnostics);
  for (const { files } of projects)
    for (const file of files) markReady(file.tasks.filter(({ item }) => !item.archived));
  diagnostics.sort(byPlace);
  return { projects, tasks };
}

export function byPlace(a: Pick<Diagnostic, "file" | "line">, b: typeof a): number {
  return (a.file === b.file ? 0 : byCodePoint(a.file, b.file)) || a.line - b.line;
}
