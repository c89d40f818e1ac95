// A question is answered for the checkout that the user stands in. What is written, such as the backlog, never is.
import { join, relative } from "node:path";
import { CtxError } from "../support/errors.js";
import { isWithin, relativePath } from "../support/paths.js";
import { globsOf } from "../workspace/discovery/configured-globs.js";
import { discoverAt } from "../workspace/discovery/discover.js";
import { entriesOf } from "../workspace/folder-contents.js";
import { repositoryAround, repositoryAt } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { type Survey, stampsOf, survey } from "./survey.js";

export async function surveyHere(workspace: Workspace): Promise<Survey> {
  try {
    return await withOwnWorktree(workspace, await survey(workspace));
  } catch (error) {
    if (!(error instanceof CtxError) || error.code !== "no-projects" || !isLoneRepository(workspace)) throw error;
    const own = await survey({ ...workspace, projectsDir: workspace.root }).catch(() => undefined);
    if (!own?.projects.some(({ units }) => units.length > 0)) throw error;
    return own;
  }
}

/** A repository that was given a configuration, but no projects. */
function isLoneRepository({ root, projectsDir }: Workspace): boolean {
  const isEmpty = entriesOf(projectsDir).every(({ name }) => name.startsWith("."));
  return projectsDir === join(root, "projects") && isEmpty && repositoryAt(root) !== undefined;
}

/** In a linked worktree, its own task files count in place of those of the checkout that the workspace reads. */
async function withOwnWorktree(workspace: Workspace, found: Survey): Promise<Survey> {
  const { root, cwd, currentProject } = workspace;
  const checkout = currentProject && repositoryAround(cwd);
  if (!checkout || (isWithin(checkout.top, currentProject) && checkout.gitDir === checkout.commonDir)) return found;
  const locations = found.projects.flatMap(({ name, dir: elsewhere }) => {
    const other = repositoryAround(elsewhere);
    if (other?.commonDir !== checkout.commonDir || other.top === checkout.top) return [];
    const dir = join(checkout.top, relative(other.top, elsewhere));
    return isFolder(dir) ? [{ name, dir, path: relativePath(root, dir) }] : [];
  });
  const own = await discoverAt(locations, await globsOf(workspace), found, false);
  const stamps = new Map([...found.stamps, ...stampsOf(own)]);
  const projects = found.projects.map((project) => own.find(({ name }) => name === project.name) ?? project);
  return { ...found, projects, stamps };
}
