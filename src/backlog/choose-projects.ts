import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { CtxError } from "../support/errors.js";
import { nearest } from "../support/nearest.js";
import { isWithin, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import { sameFolderInCheckouts } from "../workspace/current-project.js";
import type { Location } from "../workspace/discovery/project.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Portfolio, ProjectWork } from "./portfolio.js";
import { projectsNamed } from "./readiness/references.js";

interface Named {
  project: Location;
}

interface Choice<T> {
  workspace: Workspace;
  projects: readonly T[];
}

/** The project that a name means, or that a path lies in. Undefined when there is none. */
export function findProject<T extends Named>({ projects, workspace }: Choice<T>, typed: string): T | undefined {
  const named = projectsNamed(projects, typed);
  if (named.length > 1) {
    throw new CtxError(
      "ambiguous",
      `"${typed}" names several projects: ${listSome(
        named.map(({ project }) => project.name),
        10,
      )}.`,
    );
  }
  const path = resolve(workspace.cwd, typed);
  if (named[0] || !isFolder(path)) return named[0];
  const holding = (folder: string): T | undefined => projects.findLast(({ project }) => isWithin(project.dir, folder));
  const real = realpathSync.native(path);
  return holding(real) ?? sameFolderInCheckouts(real).map(holding).find(Boolean);
}

/** The project that the user stands in. */
export function findCurrentProject<T extends Named>(portfolio: Choice<T>): T | undefined {
  const { currentProject } = portfolio.workspace;
  return currentProject ? findProject(portfolio, currentProject) : undefined;
}

export function chooseProject<T extends Named>(portfolio: Choice<T>, typed: string): T {
  const found = findProject(portfolio, typed);
  if (found) return found;
  const names = portfolio.projects.map(({ project }) => project.name);
  const near = nearest(typed, names, (name) => [name, nameOf(name)]);
  const hint = near.length ? `Did you mean ${near.join(" or ")}?` : `The projects are ${listSome(names, 10)}.`;
  throw new CtxError("not-found", `There is no project "${typed}". ${hint}`);
}

/** For a filter: one project, the projects of a group, or without a name all. */
export function projectsWithin(portfolio: Portfolio, typed: string | undefined): ProjectWork[] {
  if (typed === undefined) return portfolio.projects;
  const group = portfolio.projects.filter(({ project }) => project.name.startsWith(`${typed.replace(/\/$/, "")}/`));
  return group.length && !findProject(portfolio, typed) ? group : [chooseProject(portfolio, typed)];
}
