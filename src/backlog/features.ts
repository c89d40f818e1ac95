import { count, getOrCreate, groupBy } from "../support/collections.js";
import { below, nameOf } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Location } from "../workspace/discovery/project.js";
import type { Stage } from "./backlog.js";
import type { FeatureSource, FeatureWork, ProjectWork, Task } from "./portfolio.js";
import { claimOrderOf, type UniqueNames } from "./uids.js";

export function featuresOf(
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
