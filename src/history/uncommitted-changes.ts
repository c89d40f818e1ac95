import { existsSync, lstatSync, statSync } from "node:fs";
import { pathsOf } from "../formats/reader/units.js";
import type { FileChange } from "../git/changes.js";
import { identifyFiles } from "../git/disk-versions.js";
import { ignoredAmong } from "../git/known-paths.js";
import { attempt } from "../support/errors.js";
import type { Project } from "../workspace/discovery/project.js";
import type { CommittedProject } from "./committed-project.js";

export interface Uncommitted {
  changes: FileChange[];
  /** By group, the latest time of the files whose text no commit will hold: ignored files and links. */
  savedAt: Map<string, number>;
}

/** How the files on disk differ from the tip's: those of some groups, and those that are gone. */
export async function uncommittedChanges(
  { dir, units }: Project,
  tip: string,
  committed: ReadonlyMap<string, string>,
  groups: ReadonlySet<string>,
  project: CommittedProject,
): Promise<Uncommitted> {
  const { layout } = project;
  const isWanted = (path: string): boolean => groups.has(layout.groupOf(path) ?? "");
  const wanted = units.filter((unit) => pathsOf(unit).some(isWanted));
  const differing: FileChange[] = [];
  for (const { path, id, isFiltered } of await identifyFiles(dir, wanted, committed, tip.length)) {
    if (isFiltered) project.filtered.add(path);
    if (!id || id === committed.get(path) || !isWanted(path)) continue;
    project.blobs.onDisk.set(id, `${dir}/${path}`);
    differing.push({ path, before: committed.get(path), after: id });
  }

  const outside = await outsideGit(dir, differing);
  const savedAt = new Map<string, number>();
  for (const path of outside) {
    const group = layout.groupOf(path) as string;
    savedAt.set(group, Math.max(savedAt.get(group) ?? 0, attempt(() => statSync(`${dir}/${path}`).mtimeMs) ?? 0));
  }
  const changes = differing.filter(({ path }) => !outside.has(path));
  if (changes.length === 0) return { changes, savedAt };
  const listed = new Set(units.flatMap(pathsOf));
  const gone = [...committed].filter(([path]) => !listed.has(path) && !existsSync(`${dir}/${path}`));
  return { changes: [...changes, ...gone.map(([path, before]) => ({ path, before }))], savedAt };
}

async function outsideGit(dir: string, changes: FileChange[]): Promise<Set<string>> {
  const links = changes.filter(({ path }) => attempt(() => lstatSync(`${dir}/${path}`).isSymbolicLink()));
  const added = changes.filter(({ before }) => !before).map(({ path }) => path);
  const ignored = await ignoredAmong(dir, added);
  return new Set([...links.map(({ path }) => path), ...ignored]);
}
