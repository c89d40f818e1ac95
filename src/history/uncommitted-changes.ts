import { existsSync, lstatSync, statSync } from "node:fs";
import { pathsOf } from "../formats/reader/units.js";
import { possibleBlobIds } from "../git/blobs.js";
import type { FileChange } from "../git/changes.js";
import { attempt } from "../support/causes.js";
import { readBytes } from "../support/read-file.js";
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
  const differing: FileChange[] = [];
  const listed = new Set<string>();
  for (const unit of units) {
    for (const path of pathsOf(unit)) {
      listed.add(path);
      if (!groups.has(project.layout.groupOf(path) ?? "")) continue;
      const bytes = attempt(() => readBytes(`${dir}/${path}`, unit.format.maxBytes));
      const ids = bytes ? possibleBlobIds(bytes, tip.length) : [];
      const [before, after] = [committed.get(path), ids[0]];
      if (!bytes || !after || ids.includes(before ?? "")) continue;
      project.uncommitted.set(after, bytes);
      differing.push({ path, before, after });
    }
  }

  const outside = await outsideGit(dir, differing);
  const savedAt = new Map<string, number>();
  for (const path of outside) {
    const group = project.layout.groupOf(path) as string;
    savedAt.set(group, Math.max(savedAt.get(group) ?? 0, attempt(() => statSync(`${dir}/${path}`).mtimeMs) ?? 0));
  }
  const changes = differing.filter(({ path }) => !outside.has(path));
  if (changes.length === 0) return { changes, savedAt };
  const gone = [...committed].filter(([path]) => !listed.has(path) && !existsSync(`${dir}/${path}`));
  return { changes: [...changes, ...gone.map(([path, before]) => ({ path, before }))], savedAt };
}

async function outsideGit(dir: string, changes: FileChange[]): Promise<Set<string>> {
  const links = changes.filter(({ path }) => attempt(() => lstatSync(`${dir}/${path}`).isSymbolicLink()));
  const added = changes.filter(({ before }) => !before).map(({ path }) => path);
  const ignored = added.length ? await (await import("../git/path-history.js")).ignoredAmong(dir, added) : [];
  return new Set([...links.map(({ path }) => path), ...ignored]);
}
