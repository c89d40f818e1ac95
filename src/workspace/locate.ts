import { join, resolve } from "node:path";
import { folderToRead, projectHolding, sameFolderInCheckouts } from "./current-project.js";
import { isSurelyWorkspace, isWorkspace, workspaceAround } from "./find-workspace.js";
import { findPath } from "./folder-contents.js";
import { knownWorkspaces } from "./known-workspaces.js";
import { realPathOr } from "./repository.js";
import { isFolder } from "./root.js";

export interface Whereabouts {
  /** Undefined outside a workspace. */
  root?: string;
  /** Undefined where there is nothing to read. */
  projectsDir?: string;
  currentProject?: string;
}

/** What a command that is run in `start`, whose real path is `here`, works on. */
export function locate(start: string, here: string, projectsFlag: string | undefined): Whereabouts {
  if (projectsFlag !== undefined) {
    const projectsDir = resolve(here, projectsFlag);
    return { root: workspaceAround(start, true), projectsDir, currentProject: projectHolding(projectsDir, [here]) };
  }
  const folders = sameFolderInCheckouts(here);
  const inWorkspace = (root: string): Whereabouts => {
    const projectsDir = join(root, findPath(root, "projects") ?? "projects");
    return { root, projectsDir, currentProject: root === here ? undefined : projectHolding(projectsDir, folders) };
  };
  const firstHolding = (roots: string[]): Whereabouts | undefined =>
    roots
      .filter(isWorkspace)
      .map((root) => inWorkspace(realPathOr(root)))
      .find(({ currentProject }) => currentProject);

  const [around, named] = [workspaceAround(start), workspaceFromEnvironment()];
  if (around) {
    // ~/work/projects/shop may well be linked into a workspace that the user made on purpose.
    const chosen =
      isSurelyWorkspace(around) || around === here ? undefined : firstHolding(named ? [named] : knownWorkspaces());
    return chosen ?? inWorkspace(around);
  }
  if (named) return inWorkspace(named);
  const aroundOtherCheckouts = folders.flatMap((folder) => (folder === here ? [] : (workspaceAround(folder) ?? [])));
  const holder = firstHolding([...knownWorkspaces(), ...aroundOtherCheckouts]);
  if (holder) return holder;
  const { dir, isProject } = folderToRead(here) ?? {};
  return { projectsDir: dir, currentProject: isProject ? dir : undefined };
}

/** The workspace that CTX_WORKSPACE names, if it is there. */
export function workspaceFromEnvironment(): string | undefined {
  const named = process.env.CTX_WORKSPACE;
  if (!named) return undefined;
  const root = realPathOr(resolve(named));
  return isFolder(join(root, "projects")) || isWorkspace(root) ? root : undefined;
}
