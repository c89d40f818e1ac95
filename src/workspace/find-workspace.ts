import { type Dirent, existsSync } from "node:fs";
import { join } from "node:path";
import { isWithin } from "../support/paths.js";
import { hasConfig } from "./config.js";
import {
  entriesOf,
  hasBelow,
  isGitEntry,
  isGitFolder,
  isManifest,
  isProjectSign,
  isTaskSign,
  MOST_GROUP_LEVELS,
} from "./folder-contents.js";
import { realPathOr, repositoryAround } from "./repository.js";
import { isFolder, selfAndAncestors } from "./root.js";
import { isGeneralFolder } from "./user-folders.js";

/**
 * The nearest workspace from `start` upwards, as a real path. One that only its `projects/` shows to be a workspace
 * does not claim other repositories below it, nor a command that was given `--projects`.
 */
export function workspaceAround(start: string, hasProjectsFlag = false): string | undefined {
  const root = nearestRoot(start, hasProjectsFlag) ?? nearestRoot(realPathOr(start), hasProjectsFlag);
  return root && realPathOr(root);
}

function nearestRoot(start: string, hasProjectsFlag: boolean): string | undefined {
  const claimsStart = (folder: string): boolean => {
    if (folder === start || isWithin(join(folder, "projects"), start)) return true;
    const repository = repositoryAround(realPathOr(start));
    return !hasProjectsFlag && (!repository || isWithin(repository.top, realPathOr(folder)));
  };
  const candidates = selfAndAncestors(start).filter(
    (folder) => isWorkspace(folder) && (isSurelyWorkspace(folder) || claimsStart(folder)),
  );
  return candidates.find(
    (folder, index) =>
      isSurelyWorkspace(folder) || !candidates.slice(index + 1).some((above) => isInProjectOf(above, folder)),
  );
}

/** False for a folder that merely has a `projects/`: a home folder, an Angular repository, a route of a web site. */
export function isWorkspace(folder: string): boolean {
  if (hasConfig(folder)) return true;
  const projects = join(folder, "projects");
  if (!isFolder(projects) || existsSync(join(folder, "angular.json"))) return false;
  if (hasOutputs(folder)) return true;
  if (isGeneralFolder(realPathOr(folder))) return false;

  const [own, held] = [entriesOf(folder), entriesOf(projects)];
  if (!own.some(isProjectSign) && !isInRepository(folder)) return true;
  // A monorepo's packages and submodules are neither links nor clones.
  if (held.some((entry) => entry.isSymbolicLink())) return true;
  if (someProjectHas(projects, 2, isGitFolder)) return true;
  if (own.some(isManifest) && isInRepository(folder)) return false;
  if (someProjectHas(projects, 3, (entry) => isTaskSign(entry) || isGitEntry(entry))) return true;
  return !own.some(isTaskSign) && held.every(({ name }) => name.startsWith("."));
}

/** Looks at all folders down to `levels`, and from there on only through groups. */
function someProjectHas(projects: string, levels: number, sign: (entry: Dirent) => boolean): boolean {
  return hasBelow(projects, levels, sign) || hasBelow(projects, MOST_GROUP_LEVELS + 1, sign, { entersProjects: false });
}

function isInRepository(folder: string): boolean {
  const top = repositoryAround(realPathOr(folder))?.top;
  return top !== undefined && !isGeneralFolder(top);
}

function hasOutputs(folder: string): boolean {
  const has = (path: string): boolean => existsSync(join(folder, path));
  return has("state/backlog.yaml") || (has("state") && has("reports"));
}

/** True when more than a `projects/` shows it. */
export function isSurelyWorkspace(folder: string): boolean {
  return hasConfig(folder) || (hasOutputs(folder) && !isGeneralFolder(realPathOr(folder)));
}

/** True when `folder` lies in a project of the workspace, whose own `projects/` must not hide that workspace. */
function isInProjectOf(workspace: string, folder: string): boolean {
  const projects = join(workspace, "projects");
  return selfAndAncestors(folder)
    .filter((above) => above !== projects && isWithin(projects, above))
    .some((above) => entriesOf(above).some(isProjectSign));
}
