import type { FileSource, LoadOptions } from "../formats/reader/load-unit.js";
import { loadUnit } from "../formats/reader/load-unit.js";
import { append } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { featuresOf } from "./features.js";
import { tasksOf } from "./items.js";
import type { Contents, ProjectWork, Task } from "./portfolio.js";
import { claimOrderOf, UniqueNames } from "./uids.js";

/** Reads all units of a project. */
export async function readContents(project: Project, from: FileSource, options: LoadOptions): Promise<Contents> {
  const contents: Contents = { sources: [], features: [], hints: [], diagnostics: [], notes: [] };
  for (const unit of project.units) {
    const loaded = await loadUnit(unit, from, options);
    append(contents.sources, loaded.lists);
    append(contents.features, loaded.features);
    append(contents.hints, loaded.hints);
    for (const problem of loaded.diagnostics)
      contents.diagnostics.push({ ...problem, file: below(project.path, problem.file) });
    if (loaded.changesAt) contents.changesAt = Math.min(loaded.changesAt, contents.changesAt ?? Infinity);
  }
  return contents;
}

/**
 * Turns what was read into tasks and features, which are not yet linked or marked as ready.
 * Their uids differ from those of `namesakes`.
 */
export function assemble(project: Project, contents: Contents, namesakes: readonly ProjectWork[]): ProjectWork {
  const { sources, features, ...rest } = contents;
  const [taskNames, featureNames] = [new UniqueNames(), new UniqueNames()];
  for (const { item } of namesakes.flatMap((work) => work.tasks)) taskNames.claim(item.uid);
  for (const { feature } of namesakes.flatMap((work) => work.features)) featureNames.claim(feature.uid);

  const tasks: Task[] = [];
  const files = sources
    .toSorted(({ file: a }, { file: b }) => byCodePoint(claimOrderOf(a.format, a.path), claimOrderOf(b.format, b.path)))
    .map((source) => {
      const file = below(project.path, source.file.path);
      for (const { code, line, message } of source.list.problems) rest.diagnostics.push({ code, file, line, message });
      const inFile = tasksOf(project, source, taskNames);
      append(tasks, inFile);
      return { source, tasks: inFile };
    });
  // The tasks of a tracker are not in the order of their files and lines.
  if (files.some(({ source }) => !source.file.format.roots)) tasks.sort((a, b) => byPlace(a.item, b.item));
  const references = new Set<string>();
  for (const { written } of tasks)
    for (const reference of written.references ?? []) if (reference.includes("#")) references.add(reference);
  return {
    ...rest,
    project,
    files,
    tasks,
    features: featuresOf(project, features, files, featureNames),
    references: [...references],
  };
}

export function byPlace(a: Pick<Diagnostic, "file" | "line">, b: typeof a): number {
  return (a.file === b.file ? 0 : byCodePoint(a.file, b.file)) || a.line - b.line;
}
