import type { Location } from "../discovery/project.js";
import { count, groupBy } from "../support/collections.js";
import { below, nameOf, pathBelow } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Stage } from "./backlog.js";
import type { FeatureSource, FeatureWork, ProjectWork, Task } from "./portfolio.js";
import type { UniqueNames } from "./uids.js";

export function featuresOf(
  project: Location,
  sources: FeatureSource[],
  files: ProjectWork["files"],
  names: UniqueNames,
): FeatureWork[] {
  const filesByFeature = groupBy(files, ({ source }) => source.file.feature);
  const sorted = sources.toSorted((a, b) => byCodePoint(a.folder.dir, b.folder.dir));
  return sorted.map((featureSource) => {
    const { folder, spec, branch, tip } = featureSource;
    const own = (filesByFeature.get(folder.name) ?? []).filter(({ source }) => pathBelow(folder.dir, source.file.path));
    // A checklist reviews the documents. Ticking it builds nothing, so it does not move the stage.
    const work = own.filter(({ source }) => !source.file.checklist);
    const tasks = work.length === 1 ? (work[0]?.tasks as Task[]) : work.flatMap((file) => file.tasks);
    const open = count(tasks, ({ item }) => item.status === "open");
    const feature = {
      uid: names.claim(`${project.name}#${folder.name}`),
      project: project.name,
      name: folder.name,
      title: spec?.title ?? work[0]?.source.list.title ?? nameOf(folder.name),
      dir: below(project.path, folder.dir),
      format: folder.format.name,
      stage: stageOf(featureSource, tasks, open),
      open,
      done: tasks.length - open,
      open_questions: spec?.openQuestions ?? 0,
      branch,
    };
    return { feature, folder, tip, tasks: work.length === own.length ? tasks : own.flatMap((file) => file.tasks) };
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
