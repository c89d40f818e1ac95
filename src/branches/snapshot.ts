import { join } from "node:path";
import type { Globs } from "../discovery/configured-globs.js";
import { discoverAt } from "../discovery/discover.js";
import type { Project } from "../discovery/project.js";
import { type FeatureFolder, foldersOfPaths, type Layout, layoutOf } from "../formats/layout.js";
import type { TaskFile } from "../formats/task-file.js";
import { possibleBlobIds } from "../git/blobs.js";
import type { ProjectInRepo } from "../git/project-repositories.js";
import { attempt } from "../support/causes.js";
import { groupBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import { readBytes } from "../support/read-file.js";
import { realPathOr } from "../workspace/repository.js";

/** What is read from one place or not at all: a feature, or a task file that belongs to none. */
export interface Unit {
  /** The feature's folder, or the file's path. */
  place: string;
  feature?: FeatureFolder;
  taskFiles: TaskFile[];
  /** The task files, the spec and the plan. */
  paths: string[];
}

/** A project's task files and feature documents, in a commit or on disk. */
export interface Snapshot {
  /** By place. */
  units: Map<string, Unit>;
  /** The blob IDs that a file may have: none when it is absent, two when git may have changed its line ends. */
  idsOf(path: string): string[];
  /** Set for a snapshot on disk. */
  dir?: string;
}

export function sameContent(a: readonly string[], b: readonly string[]): boolean {
  return a.length + b.length === 0 || a.some((id) => b.includes(id));
}

/** `files` maps paths from the top of the repository to blob IDs. */
export function snapshotOfTree(files: ReadonlyMap<string, string>, { project, prefix }: ProjectInRepo): Snapshot {
  const own = new Map(
    [...files].flatMap(([path, id]) =>
      pathBelow(prefix, path) ? [[pathBelow(prefix, path) as string, id] as const] : [],
    ),
  );
  const paths = [...own.keys()].filter((path) => !project.rules.excludes?.(path));
  const layout = layoutOf(foldersOfPaths(paths, project.rules.start), project.rules);
  return { units: unitsOf(layout), idsOf: (path) => (own.has(path) ? [own.get(path) as string] : []) };
}

export function snapshotOfCheckout({ dir, layout }: Project, hashLength: number): Snapshot {
  const units = unitsOf(layout);
  const listed = new Set([...units.values()].flatMap(({ paths }) => paths));
  const ids = new Map<string, string[]>();
  const idsOf = (path: string): string[] => {
    if (!ids.has(path))
      ids.set(path, (listed.has(path) && attempt(() => possibleBlobIds(readBytes(join(dir, path)), hashLength))) || []);
    return ids.get(path) as string[];
  };
  return { units, idsOf, dir };
}

export function snapshotOfWorktree(
  top: string,
  { project, prefix }: ProjectInRepo,
  globs: Globs,
  hashLength: number,
): Snapshot | undefined {
  const dir = join(top, prefix);
  if (realPathOr(dir) !== dir) return undefined;
  const [found] = discoverAt(
    [{ name: project.name, path: project.path, dir }],
    globs,
    { diagnostics: [], unreachable: [] },
    false,
  );
  return found && snapshotOfCheckout(found, hashLength);
}

function unitsOf({ features, taskFiles }: Layout): Map<string, Unit> {
  const byName = groupBy(features, ({ name }): string | undefined => name);
  const featureOf = (file: TaskFile): FeatureFolder | undefined =>
    byName.get(file.feature)?.find(({ dir }) => pathBelow(dir, file.path));
  const filesOf = groupBy(taskFiles, featureOf);
  const units = [
    ...features.map((feature) => ({ place: feature.dir, feature, taskFiles: filesOf.get(feature) ?? [] })),
    ...(filesOf.get(undefined) ?? []).map((file) => ({ place: file.path, feature: undefined, taskFiles: [file] })),
  ];
  return new Map(
    units.map((unit) => {
      const paths = [
        ...unit.taskFiles.map(({ path }) => path),
        unit.feature?.spec ?? [],
        unit.feature?.plan ?? [],
      ].flat();
      return [unit.place, { ...unit, paths }];
    }),
  );
}
