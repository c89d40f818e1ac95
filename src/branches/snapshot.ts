import { join } from "node:path";
import type { Globs } from "../discovery/configured-globs.js";
import { discoverAt } from "../discovery/discover.js";
import type { Project } from "../discovery/project.js";
import type { Unit as ReadUnit, TaskFile } from "../formats/format.js";
import { TreeLayout } from "../formats/tree-layout.js";
import { pathsOf } from "../formats/units.js";
import { possibleBlobIds } from "../git/blobs.js";
import type { ProjectInRepo } from "../git/project-repositories.js";
import { attempt } from "../support/causes.js";
import { pathBelow } from "../support/paths.js";
import { readBytes } from "../support/read-file.js";
import { realPathOr } from "../workspace/repository.js";

/** What is read from one place or not at all: a feature, or a task file that belongs to none. */
export interface Unit extends ReadUnit {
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
  return {
    units: byPlace(new TreeLayout(project.rules).unitsOf(own.keys())),
    idsOf: (path) => (own.has(path) ? [own.get(path) as string] : []),
  };
}

export function snapshotOfCheckout({ dir, units: found }: Project, hashLength: number): Snapshot {
  const units = byPlace(found);
  const listed = new Set([...units.values()].flatMap(({ paths }) => paths));
  const ids = new Map<string, string[]>();
  const idsOf = (path: string): string[] => {
    if (!ids.has(path))
      ids.set(path, (listed.has(path) && attempt(() => possibleBlobIds(readBytes(join(dir, path)), hashLength))) || []);
    return ids.get(path) as string[];
  };
  return { units, idsOf, dir };
}

export async function snapshotOfWorktree(
  top: string,
  { project, prefix }: ProjectInRepo,
  globs: Globs,
  hashLength: number,
): Promise<Snapshot | undefined> {
  const dir = join(top, prefix);
  if (realPathOr(dir) !== dir) return undefined;
  const [found] = await discoverAt(
    [{ name: project.name, path: project.path, dir }],
    globs,
    { diagnostics: [], unreachable: [] },
    false,
  );
  return found && snapshotOfCheckout(found, hashLength);
}

function byPlace(units: ReadUnit[]): Map<string, Unit> {
  const inRoots = units.filter(({ format }) => format.roots);
  return new Map(inRoots.map((unit) => [unit.place, { ...unit, taskFiles: unit.files, paths: pathsOf(unit) }]));
}
