import { join, resolve } from "node:path";
import { folderToRead, projectHolding, sameFolderInCheckouts } from "./current-project.js";
import { isWorkspace, workspaceAround } from "./find-workspace.js";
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
    const projectsDir = join(root, "projects");
    return { root, projectsDir, currentProject: root === here ? undefined : projectHolding(projectsDir, folders) };
  };
  const root = workspaceAround(start) ?? workspaceFromEnvironment();
  if (root) return inWorkspace(root);

  const aroundOtherCheckouts = folders
    .filter((folder) => folder !== here)
    .flatMap((folder) => workspaceAround(folder) ?? []);
  for (const candidate of [...aroundOtherCheckouts, ...knownWorkspaces()]) {
    const found = isWorkspace(candidate) ? inWorkspace(realPathOr(candidate)) : undefined;
    if (found?.currentProject) return found;
  }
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
