import type { FileSource, LoadOptions } from "../formats/reader/load-unit.js";
import { loadUnit } from "../formats/reader/load-unit.js";
import { append, count, getOrCreate, groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below, nameOf } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Location, Project } from "../workspace/discovery/project.js";
import type { Stage } from "./backlog.js";
import { tasksOf } from "./items.js";
import { claimOrderOf, UniqueNames } from "./uids.js";
import type { Contents, FeatureSource, FeatureWork, ProjectWork, Task } from "./work.js";

/** Reads all units of a project. */
export async function readContents(project: Project, from: FileSource, options: LoadOptions): Promise<Contents> {
  const contents: Contents = { sources: [], features: [], unread: [], diagnostics: [], notes: [] };
  for (const unit of project.units) {
    const loaded = await loadUnit(unit, from, options);
    append(contents.sources, loaded.lists);
    append(contents.features, loaded.features);
    append(contents.unread, loaded.unread);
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

function featuresOf(
  project: Location,
  sources: FeatureSource[],
  files: ProjectWork["files"],
  names: UniqueNames,
): FeatureWork[] {
  const filesByUnit = groupBy(files, ({ source }) => source.unit.place);
  const tasksByUnit = new Map<string, Map<string | undefined, Task[]>>();
  const sorted = sources.toSorted(({ folder: a }, { folder: b }) =>
    byCodePoint(claimOrderOf(a.format, a.dir), claimOrderOf(b.format, b.dir)),
  );
  return sorted.map((featureSource) => {
    const { unit, folder, spec, branch, branches } = featureSource;
    const inUnit = filesByUnit.get(unit.place) ?? [];
    const byFeature = (): Map<string | undefined, Task[]> =>
      groupBy(
        inUnit.flatMap((file) => file.tasks),
        ({ item }) => item.feature,
      );
    const own = getOrCreate(tasksByUnit, unit.place, byFeature).get(folder.name) ?? [];
    // Ticking a checklist or a criterion builds nothing, so it does not move the stage.
    const tasks = own.filter(({ item }) => !item.checklist && !item.criterion);
    const firstList = inUnit.find(({ source: { file } }) => file.feature === folder.name && !file.checklist)?.source
      .list;
    const open = count(tasks, ({ item }) => item.status === "open");
    const feature = {
      uid: names.claim(`${project.name}#${folder.name}`),
      project: project.name,
      name: folder.name,
      title: folder.title ?? spec?.title ?? firstList?.title ?? nameOf(folder.name),
      dir: below(project.path, folder.dir),
      format: folder.format.name,
      stage: stageOf(featureSource, tasks, open),
      open,
      done: tasks.length - open,
      open_questions: spec?.openQuestions ?? 0,
      branch,
    };
    return { feature, folder, unit, branches, tasks: own };
  });
}

function stageOf({ folder, spec }: FeatureSource, tasks: Task[], open: number): Stage {
  if (folder.archived) return "archived";
  if (tasks.length > 0) {
    if (open === 0) return "implemented";
    return open < tasks.length || tasks.some(({ item }) => item.state === "in_progress") ? "in_progress" : "tasked";
  }
  if (folder.plan) return "planned";
  return spec && spec.openQuestions === 0 ? "specified" : "draft";
}
