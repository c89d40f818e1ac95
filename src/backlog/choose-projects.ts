import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { CtxError } from "../support/errors.js";
import { nearest } from "../support/nearest.js";
import { below, isWithin, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import { CONFIG_FILE } from "../workspace/config.js";
import { sameFolderInCheckouts } from "../workspace/current-project.js";
import type { Project } from "../workspace/discovery/project.js";
import { realPathOr } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { projectsNamed, projectsOfGroup } from "./readiness/references.js";

interface Choice {
  workspace: Workspace;
  projects: readonly Project[];
  hidden?: readonly string[];
}

/** One or more projects or groups, as they were typed. */
export type ProjectNames = string | readonly string[];

const MOST_NAMES_SHOWN = 10;

/** The project that a name means, or that a path lies in. Undefined when there is none. */
export function findProject({ projects, workspace }: Choice, typed: string): Project | undefined {
  const named = projectsNamed(projects, typed);
  if (named.length > 1) throw new CtxError("ambiguous", `"${typed}" names several projects: ${someNames(named)}.`);
  const path = resolve(workspace.cwd, typed);
  if (named[0] || !isFolder(path)) return named[0];
  const holding = (folder: string): Project | undefined => projects.findLast(({ dir }) => isWithin(dir, folder));
  const real = realpathSync.native(path);
  return holding(real) ?? sameFolderInCheckouts(real).map(holding).find(Boolean);
}

/** The project that the user stands in. */
export function findCurrentProject(portfolio: Choice): Project | undefined {
  const { currentProject } = portfolio.workspace;
  return currentProject ? findProject(portfolio, currentProject) : undefined;
}

export function chooseProject(portfolio: Choice, typed: string): Project {
  const found = findProject(portfolio, typed);
  if (found) return found;
  if (isHidden(portfolio, typed))
    throw new CtxError("not-found", `The project "${typed}" is hidden by rules.exclude in ${CONFIG_FILE}.`);
  const near = nearest(typed, portfolio.projects, ({ name }) => [name, nameOf(name)]).map(({ name }) => name);
  const hint = near.length
    ? `Did you mean ${near.join(" or ")}?`
    : `The projects are ${someNames(portfolio.projects)}.`;
  throw new CtxError("not-found", `There is no project "${typed}". ${hint}`);
}

function isHidden({ hidden = [], workspace }: Choice, typed: string): boolean {
  const paths = hidden
    .flatMap((name) => [name, below(name, typed)])
    .filter((path) => isFolder(join(workspace.projectsDir, path)));
  const real = realPathOr(resolve(workspace.cwd, typed));
  return paths.some(
    (path) =>
      `/${path}`.endsWith(`/${typed}`) ||
      typed.startsWith(`${path}/`) ||
      isWithin(realPathOr(join(workspace.projectsDir, path)), real),
  );
}

/** For a filter: the projects and groups that are named, or without a name all. */
export function projectsWithin(portfolio: Choice, names: ProjectNames = []): readonly Project[] {
  const chosen = [names].flat().flatMap((typed) => {
    const group = projectsOfGroup(portfolio.projects, typed);
    return group.length && !findProject(portfolio, typed) ? group : [chooseProject(portfolio, typed)];
  });
  return chosen.length ? portfolio.projects.filter((project) => chosen.includes(project)) : portfolio.projects;
}

export function someNames(projects: readonly Project[]): string {
  return listSome(
    projects.map(({ name }) => name),
    MOST_NAMES_SHOWN,
  );
}
