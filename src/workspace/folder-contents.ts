import { type Dirent, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT_FOLDERS } from "../formats/reader/position.js";
import { attempt } from "../support/errors.js";
import { below } from "../support/paths.js";
import { marksProject } from "./project-signs.js";

const MOST_FOLDERS_TRIED = 2000;
/** How many groups may lie between the projects folder and a project. */
export const MOST_GROUP_LEVELS = 4;

export function entriesOf(folder: string): Dirent[] {
  return attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

export const isProjectSign = ({ name }: Dirent): boolean => marksProject(name);
export const isGitEntry = ({ name }: Dirent): boolean => name === ".git";
/** A worktree or a submodule has a file there instead. */
export const isGitFolder = (entry: Dirent): boolean => isGitEntry(entry) && entry.isDirectory();
export const isTaskRoot = (entry: Dirent): boolean => !entry.isFile() && ROOT_FOLDERS.has(entry.name.toLowerCase());
export const isTaskSign = (entry: Dirent): boolean => isTaskRoot(entry) || entry.name.toLowerCase() === "tasks.md";
export const isManifest = (entry: Dirent): boolean =>
  entry.isFile() && isProjectSign(entry) && !isTaskSign(entry) && !isGitEntry(entry);

/** Whether a folder up to `levels` below `top` has such an entry. It gives up early in a huge tree. */
export function hasBelow(
  top: string,
  levels: number,
  matches: (entry: Dirent) => boolean,
  { entersProjects = true } = {},
): boolean {
  const queue = [{ folder: top, level: 0 }];
  for (const { folder, level } of queue) {
    const entries = entriesOf(folder);
    if (level > 0 && entries.some(matches)) return true;
    if (level === levels || (level > 0 && !entersProjects && entries.some(isProjectSign))) continue;
    for (const entry of entries) {
      if (!entry.isFile() && !/^\.|^node_modules$/.test(entry.name) && queue.length < MOST_FOLDERS_TRIED)
        queue.push({ folder: join(folder, entry.name), level: level + 1 });
    }
  }
  return false;
}

/** How a path below `dir` is really spelled, in whatever letter case. Undefined where there is none. */
export function findPath(dir: string, path: string): string | undefined {
  if (attempt(() => lstatSync(join(dir, path), { throwIfNoEntry: false }))) return path;
  // "State" may stand beside the "state" that holds the cache.
  let found = [""];
  for (const wanted of path.toLowerCase().split("/"))
    found = found.flatMap((folder) =>
      entriesOf(join(dir, folder)).flatMap(({ name }) => (name.toLowerCase() === wanted ? below(folder, name) : [])),
    );
  return found[0];
}
