import { realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { findProject, projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio, Progress } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { uniqueBy } from "../support/collections.js";
import { CtxError } from "../support/errors.js";
import { isWithin, relativePath } from "../support/paths.js";
import { globsOf } from "../workspace/discovery/configured-globs.js";
import { discoverAt } from "../workspace/discovery/discover.js";
import type { Project } from "../workspace/discovery/project.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { loadPortfolio, portfolioOf } from "./load.js";

interface Targets {
  portfolio: Portfolio;
  /** A checkout from outside the workspace has a portfolio of its own. */
  chosen: PartInputs[];
}

/** The projects that names or paths mean. A path may lead to a checkout outside any workspace. */
export async function analysisTargets(
  workspace: Workspace,
  typed: readonly string[],
  onProgress?: Progress,
): Promise<Targets> {
  const allPaths = typed.length > 0 && typed.every((path) => isFolder(resolve(workspace.cwd, path)));
  const portfolio = await loadPortfolio(workspace, { onProgress }).catch((error) => {
    if (!allPaths || !(error instanceof CtxError) || error.code !== "no-projects") throw error;
    return portfolioOf(workspace, { projects: [], diagnostics: [], unreachable: [""] });
  });
  const inside = (name?: string): PartInputs[] =>
    projectsWithin(portfolio, name).map((project) => new PartInputs(portfolio, project));
  if (typed.length === 0) return { portfolio, chosen: inside() };

  const chosen: PartInputs[] = [];
  for (const name of typed) {
    const path = resolve(workspace.cwd, name);
    const isGroup =
      isWithin(workspace.projectsDir, path) &&
      portfolio.projects.some((project) => isWithin(path, resolve(workspace.root, project.path)));
    if (findProject(portfolio, name) || !isFolder(path)) chosen.push(...inside(name));
    else if (isGroup) chosen.push(...inside(relativePath(workspace.projectsDir, path) || undefined));
    else chosen.push(await outsideWorkspace(portfolio, path));
  }
  return { portfolio, chosen: uniqueBy(chosen, ({ project }) => project) };
}

async function outsideWorkspace({ workspace, projects }: Portfolio, path: string): Promise<PartInputs> {
  const dir = realpathSync.native(path);
  const isFree = (name: string): boolean => projects.every((project) => project.name !== name);
  const name =
    [basename(dir), `${basename(dirname(dir))}/${basename(dir)}`].find(isFree) ?? `elsewhere/${basename(dir)}`;
  const location = { name, path: relativePath(workspace.root, dir) || ".", dir };
  const findings = { diagnostics: [], unreachable: [] };
  const found = await discoverAt([location], await globsOf(workspace), findings, false);
  const portfolio = await portfolioOf({ ...workspace, cacheDir: undefined }, { projects: found, ...findings });
  return new PartInputs(portfolio, found[0] as Project);
}
