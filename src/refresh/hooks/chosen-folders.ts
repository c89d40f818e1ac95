import { resolve } from "node:path";
import { chooseProject } from "../../backlog/choose-projects.js";
import { projectsNamed } from "../../backlog/readiness/references.js";
import { CtxError } from "../../support/errors.js";
import { discover } from "../../workspace/discovery/discover.js";
import { realPathOr } from "../../workspace/repository.js";
import { isFolder } from "../../workspace/root.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { NamedFolder } from "./checkouts.js";

export const WORKSPACE_NAME = "(workspace)";

/** The workspace and all its projects, or those named. A path also reaches a checkout that has left the workspace. */
export async function chosenFolders(workspace: Workspace, names: readonly string[]): Promise<NamedFolder[]> {
  const projects = await discover(workspace).then(
    (found) => found.projects,
    (error) => {
      if (workspace.exists && error instanceof CtxError && error.code === "no-projects") return [];
      throw error;
    },
  );
  if (names.length === 0)
    return [{ name: WORKSPACE_NAME, dir: workspace.root }, ...projects.map(({ name, dir }) => ({ name, dir }))];

  return names.map((typed) => {
    const path = resolve(workspace.cwd, typed);
    if (isFolder(path) && projectsNamed(projects, typed).length === 0) return { name: typed, dir: realPathOr(path) };
    const { name, dir } = chooseProject({ workspace, projects }, typed);
    return { name, dir };
  });
}
