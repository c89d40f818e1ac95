import { join, relative } from "node:path";
import { isWithin } from "../support/paths.js";
import { entriesOf, hasBelow, isGitEntry, isProjectSign, isTaskRoot, MOST_GROUP_LEVELS } from "./folder-contents.js";
import { otherCheckouts, realPathOr, repositoryAround } from "./repository.js";
import { selfAndAncestors } from "./root.js";
import { isGeneralFolder } from "./user-folders.js";

// Every path here is a real path.

/** `here`, and the same folder in each other checkout of its repository. The main checkout comes first. */
export function sameFolderInCheckouts(here: string): string[] {
  const repository = repositoryAround(here);
  if (!repository) return [here];
  const way = relative(repository.top, here);
  return [repository, ...otherCheckouts(repository)]
    .sort((a, b) => Number(b.gitDir === b.commonDir) - Number(a.gitDir === a.commonDir))
    .map(({ top }) => join(top, way));
}

/** The project of a projects folder that one of `folders` lies in, directly or through a link. */
export function projectHolding(projectsDir: string, folders: readonly string[]): string | undefined {
  const top = realPathOr(projectsDir);
  let targets: string[] | undefined;
  for (const folder of folders) {
    if (folder === top) return undefined;
    if (isWithin(top, folder)) return projectBetween(top, folder, false);
    targets ??= linkTargets(top, MOST_GROUP_LEVELS);
    const target = targets.find((target) => isWithin(target, folder));
    const project = target && projectBetween(target, folder, true);
    if (project) return project;
  }
  return undefined;
}

/** The innermost repository, or else the outermost project, on the way from `top` down to `folder`. */
function projectBetween(top: string, folder: string, includesTop: boolean): string | undefined {
  const way = selfAndAncestors(folder).filter((above) => isWithin(top, above) && (includesTop || above !== top));
  const repository = repositoryAround(folder);
  const isOwnProject = repository && repository.gitDir === repository.commonDir && way.includes(repository.top);
  return isOwnProject ? repository.top : way.findLast((above) => entriesOf(above).some(isProjectSign));
}

function linkTargets(folder: string, levels: number): string[] {
  const entries = entriesOf(folder);
  const isTop = levels === MOST_GROUP_LEVELS;
  if (!isTop && entries.some((entry) => isProjectSign(entry) && !entry.isSymbolicLink())) return [];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) return [realPathOr(path)];
    const mayBeGroup = entry.isDirectory() && !/^(?:\.git|node_modules)$/.test(entry.name);
    return mayBeGroup && levels > 0 ? linkTargets(path, levels - 1) : [];
  });
}

/** What there is to read with no workspace: the project that `here` lies in, or else the checkouts that it holds. */
export function folderToRead(here: string): { dir: string; isProject: boolean } | undefined {
  const way = selfAndAncestors(here).filter((folder) => !isGeneralFolder(folder));
  if (way[0] !== here) return undefined;
  const top = repositoryAround(here)?.top;
  if (top && way.includes(top)) return { dir: top, isProject: true };
  if (hasBelow(here, 3, isGitEntry)) return { dir: here, isProject: false };
  const project = way.find((folder) => entriesOf(folder).some(isTaskRoot));
  if (project && !hasBelow(project, 2, isGitEntry)) return { dir: project, isProject: true };
  return hasBelow(here, 2, isProjectSign) ? { dir: here, isProject: false } : undefined;
}
