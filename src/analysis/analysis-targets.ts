import { realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { findProject, projectsWithin } from "../backlog/choose-projects.js";
import { loadPortfolio, type Progress, readPortfolio } from "../backlog/load-portfolio.js";
import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import { unique } from "../support/collections.js";
import { CtxError } from "../support/errors.js";
import { isWithin, relativePath } from "../support/paths.js";
import { globsOf } from "../workspace/discovery/configured-globs.js";
import { discoverAt } from "../workspace/discovery/discover.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";

/** The portfolio, and the projects that names or paths mean. A path may lead to a checkout outside any workspace. */
export async function analysisTargets(
  workspace: Workspace,
  typed: readonly string[],
  onProgress?: Progress,
): Promise<{ portfolio: Portfolio; chosen: ProjectWork[] }> {
  const allPaths = typed.length > 0 && typed.every((path) => isFolder(resolve(workspace.cwd, path)));
  const portfolio = await loadPortfolio(workspace, onProgress).catch((error): Portfolio => {
    if (!allPaths || !(error instanceof CtxError) || error.code !== "no-projects") throw error;
    return { workspace, projects: [], tasks: [], diagnostics: [], unreachable: [""], notes: [] };
  });
  if (typed.length === 0) return { portfolio, chosen: portfolio.projects };
  const chosen: ProjectWork[] = [];
  for (const name of typed) {
    const path = resolve(workspace.cwd, name);
    if (findProject(portfolio, name) || !isFolder(path)) chosen.push(...projectsWithin(portfolio, name));
    else if (
      isWithin(workspace.projectsDir, path) &&
      portfolio.projects.some(({ project }) => isWithin(path, resolve(workspace.root, project.path)))
    ) {
      chosen.push(...projectsWithin(portfolio, relativePath(workspace.projectsDir, path) || undefined));
    } else chosen.push(await projectOutsideWorkspace(portfolio, path));
  }
  return { portfolio, chosen: unique(chosen) };
}

async function projectOutsideWorkspace({ workspace, projects }: Portfolio, path: string): Promise<ProjectWork> {
  const dir = realpathSync.native(path);
  const isTaken = (name: string): boolean => projects.some(({ project }) => project.name === name);
  const name =
    [basename(dir), `${basename(dirname(dir))}/${basename(dir)}`].find((name) => !isTaken(name)) ??
    `elsewhere/${basename(dir)}`;
  const findings = { diagnostics: [], unreachable: [] };
  const found = await discoverAt(
    [{ name, path: relativePath(workspace.root, dir) || ".", dir }],
    await globsOf(workspace),
    findings,
    false,
  );
  return (
    await readPortfolio({ ...workspace, cacheDir: undefined }, { projects: found, ...findings, stamps: new Map() })
  ).projects[0] as ProjectWork;
}
