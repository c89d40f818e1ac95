import { join, relative } from "node:path";
import { globsOf } from "../discovery/configured-globs.js";
import { discoverAt } from "../discovery/discover.js";
import { type Survey, stampsOf, survey } from "../scan/survey.js";
import { isWithin, relativePath } from "../support/paths.js";
import { type Repository, repositoryAround } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Brief } from "./brief.js";
import { cachedAnswer } from "./cached-answer.js";

/** On the project that the user stands in, or else on all. Undefined in a repository that the workspace does not read. */
export async function cachedBrief(workspace: Workspace): Promise<Brief | undefined> {
  const { root, cwd, currentProject } = workspace;
  const checkout = repositoryAround(cwd);
  if (!currentProject && checkout && !isWithin(root, cwd)) return undefined;
  const surveyed = await survey(workspace);
  const found = currentProject && checkout ? await readFrom(checkout, workspace, surveyed) : surveyed;
  const holding = (folder: string, { projects }: Survey): string | undefined =>
    projects.findLast(({ dir }) => isWithin(dir, folder))?.name;
  const project = currentProject && (holding(cwd, found) ?? holding(currentProject, surveyed));
  if (currentProject && !project) return undefined;
  return cachedAnswer(workspace, found, {
    name: "brief",
    query: project,
    answerFrom: async (portfolio) => (await import("./brief.js")).briefOf(portfolio, project),
  });
}

/** In a linked worktree, its own task files count in place of those of the checkout that the workspace reads. */
async function readFrom(checkout: Repository, workspace: Workspace, found: Survey): Promise<Survey> {
  if (isWithin(checkout.top, workspace.currentProject ?? "") && checkout.gitDir === checkout.commonDir) return found;
  const locations = found.projects.flatMap(({ name, dir: elsewhere }) => {
    const other = repositoryAround(elsewhere);
    if (other?.commonDir !== checkout.commonDir || other.top === checkout.top) return [];
    const dir = join(checkout.top, relative(other.top, elsewhere));
    return isFolder(dir) ? [{ name, dir, path: relativePath(workspace.root, dir) }] : [];
  });
  const own = await discoverAt(locations, await globsOf(workspace), found, false);
  const stamps = new Map([...found.stamps, ...stampsOf(own)]);
  const projects = found.projects.map((project) => own.find(({ name }) => name === project.name) ?? project);
  return { ...found, projects, stamps };
}
