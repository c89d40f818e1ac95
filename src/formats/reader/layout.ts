import { groupBy } from "../../support/collections.js";
import { below, folderOf, nameOf } from "../../support/paths.js";
import type { FeatureFolder, TaskFile } from "../format.js";
import { isArchiveFolder } from "../shared/archive.js";
import { featureDepthOf, type Position, positionOf } from "./position.js";
import { formatAt, holdsNoFeature, isArchived, type LayoutRules, taskFileAt } from "./task-file.js";

/** A listed folder, from the disk or from a git tree. */
export interface Folder {
  /** From the project's root. */
  path: string;
  position?: Position;
  files: string[];
}

export interface Layout {
  taskFiles: TaskFile[];
  features: FeatureFolder[];
}

export function foldersOfPaths(paths: Iterable<string>, start: Position): Folder[] {
  const byFolder = groupBy(paths, folderOf);
  const folders = [...byFolder].map(([path, files]) => ({
    path,
    position: positionOf(start, path),
    files: files.map(nameOf),
  }));
  // A feature's own folder may hold nothing but folders.
  for (const { path, position } of [...folders]) {
    const dir = position?.root && ancestorsOf(path, position.folders.length - featureDepthOf(position)).at(-1);
    if (!dir || byFolder.has(dir)) continue;
    byFolder.set(dir, []);
    folders.push({ path: dir, position: positionOf(start, dir), files: [] });
  }
  return folders;
}

/** Which of a project's files hold tasks, and which of its folders are features. */
export function layoutOf(folders: readonly Folder[], rules: LayoutRules): Layout {
  const taskFiles: TaskFile[] = [];
  for (const { path, position, files } of folders) {
    for (const name of files) {
      const file = taskFileAt(below(path, name), rules, position);
      if (file) taskFiles.push(file);
    }
  }
  return { taskFiles, features: featuresOf(folders, taskFiles, rules) };
}

function featuresOf(folders: readonly Folder[], taskFiles: TaskFile[], rules: LayoutRules): FeatureFolder[] {
  const filesByFeature = groupBy(taskFiles, ({ feature }) => feature);
  const features = new Map<string, FeatureFolder>();
  const bare: FeatureFolder[] = [];
  // Parents come first, so that `001-x/checklists/requirements.md` is seen to lie inside a feature.
  for (const { path: dir, position, files } of folders.toSorted((a, b) => a.path.length - b.path.length)) {
    if (!position?.root || featureDepthOf(position) < position.folders.length) continue;
    const name = [...position.way, ...position.folders].join("/");
    const format = formatAt(position, rules);
    if (!rules.formats.includes(format)) continue;
    const named = (names: string[]): string | undefined =>
      names
        .flatMap((wanted) => files.filter((file) => file.toLowerCase() === wanted))
        .map((file) => below(dir, file))[0];
    const feature = {
      name,
      dir,
      spec: named(format.roots.specFiles),
      plan: named(format.roots.planFiles),
      format,
      archived: isArchived(position, rules),
    };
    if (name && filesByFeature.get(name)?.some(({ path }) => !dir || path.startsWith(`${dir}/`)))
      features.set(dir, feature);
    else if (
      !mayBeFeature(position, rules) ||
      ancestorsOf(dir, position.folders.length - 1).some((above) => features.has(above))
    )
      continue;
    else if (feature.spec || feature.plan) features.set(dir, feature);
    else if (position.folders.slice(0, -1).every(isArchiveFolder) && format.roots.namesFeature(nameOf(dir)))
      bare.push(feature);
  }
  const groups = new Set([...features.keys()].flatMap((dir) => ancestorsOf(dir, dir.split("/").length)));
  return [...features.values(), ...bare.filter(({ dir }) => !groups.has(dir))];
}

function mayBeFeature(position: Position, rules: LayoutRules): boolean {
  const name = position.folders.at(-1);
  if (!name || isArchiveFolder(name) || /^checklists?$/i.test(name)) return false;
  return !holdsNoFeature(position, rules);
}

function ancestorsOf(dir: string, levels: number): string[] {
  return levels > 0 ? [folderOf(dir), ...ancestorsOf(folderOf(dir), levels - 1)] : [];
}
