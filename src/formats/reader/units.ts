import { groupBy } from "../../support/collections.js";
import { pathBelow } from "../../support/paths.js";
import type { FeatureFolder, TaskFile, TaskFormat, Unit } from "../format.js";
import type { Layout } from "./layout.js";

import type { LayoutRules } from "./task-file.js";

/** A glob of a format, and the folder that it starts from. */
export interface FormatGlob {
  folder: string;
  glob: string;
}

/** Where a format's files may be in one project: its own globs, and those in the folders that its settings name. */
export function globsOfFormat(format: TaskFormat, { located }: Pick<LayoutRules, "located">): FormatGlob[] {
  const moved = (located[formatKey(format)]?.folders ?? []).flatMap((folder) =>
    (format.settings?.filesInFolders ?? []).map((glob) => ({ folder, glob })),
  );
  return [...fromHome(format, format.files), ...moved];
}

export function companionsOf(format: TaskFormat): FormatGlob[] {
  return fromHome(format, format.companions);
}

export function fromHome({ home }: TaskFormat, globs: readonly string[] = []): FormatGlob[] {
  return globs.map((glob) => ({ folder: home?.folder ?? "", glob }));
}

/** The `place` of the unit that a file matched by a format's globs belongs to, if to any. */
export function placeOf(path: string, format: TaskFormat): string | undefined {
  const unit = format.unitOf ? format.unitOf(path) : "";
  return unit === undefined ? undefined : `${formatKey(format)}:${unit}`;
}

/** All units of a project. `matched` gives the format of each file that was found by a format's globs. */
export function unitsOf(layout: Layout, matched: ReadonlyMap<string, TaskFormat>, rules: LayoutRules): Unit[] {
  const taskFiles = layout.taskFiles.filter(({ path }) => !matched.has(path));
  const units = unitsInTaskRoots(layout.features, taskFiles);
  const placeOfPath = (path: string): string | undefined => placeOf(path, matched.get(path) as TaskFormat);
  for (const [place, paths] of groupBy([...matched.keys()].sort(), placeOfPath)) {
    const format = matched.get(paths[0] as string) as TaskFormat;
    const files = paths
      .filter((path) => !format.isDocument?.(path))
      .map((path) => ({
        path,
        format,
        uidPath: format.home?.name ?? "",
        archived: rules.archived,
        checklist: false,
        configured: rules.includes?.(path),
      }));
    if (place) units.push({ format, place, files, documents: paths.filter((path) => format.isDocument?.(path)) });
  }
  return units;
}

function unitsInTaskRoots(features: FeatureFolder[], taskFiles: TaskFile[]): Unit[] {
  const byName = groupBy(features, ({ name }): string | undefined => name);
  const filesOf = groupBy(taskFiles, (file) => byName.get(file.feature)?.find(({ dir }) => pathBelow(dir, file.path)));
  return [
    ...features.map((feature) => ({
      format: feature.format,
      place: feature.dir,
      files: filesOf.get(feature) ?? [],
      documents: [feature.spec ?? [], feature.plan ?? []].flat(),
      feature,
    })),
    ...(filesOf.get(undefined) ?? []).map((file) => ({
      format: file.format,
      place: file.path,
      files: [file],
      documents: [],
    })),
  ];
}

export function pathsOf({ files, documents }: Unit): string[] {
  return [...files.map(({ path }) => path), ...documents];
}

/** Tells a tracker in a package from one of the same format elsewhere in the project. */
export function formatKey({ name, home }: TaskFormat): string {
  return home?.folder ? `${name} in ${home.folder}` : name;
}
