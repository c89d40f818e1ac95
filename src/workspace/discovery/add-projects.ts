import { lstatSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { attempt, CtxError, writing } from "../../support/errors.js";
import { isWithin, relativePath } from "../../support/paths.js";
import { realPathOr, repositoryAt } from "../repository.js";
import { isFolder } from "../root.js";
import type { Workspace } from "../workspace.js";
import { repositoryName } from "./checkouts.js";
import { findProjects } from "./find-projects.js";
import type { Location } from "./project.js";

export interface Addition {
  name: string;
  /** The real path of the checkout. */
  target: string;
  /** False when it was in the workspace already. */
  linked: boolean;
  /** It is a worktree of the project `name`, and so is no project of its own. */
  worktree?: true;
}

/** Links checkouts into the projects folder. It checks every path before it links any. */
export function addProjects(workspace: Workspace, paths: readonly string[], name?: string): Addition[] {
  if (!workspace.exists)
    throw new CtxError(
      "bad-argument",
      "There is no workspace here. Make one with `ctx init` first, in a folder of its own.",
    );
  if (name !== undefined && (paths.length > 1 || name.split(/[\\/]/).some((part) => /^\.{0,2}$/.test(part)))) {
    throw new CtxError("bad-argument", "--name takes a name such as acme/shop, and goes with a single path.");
  }
  const known = projectsOf(workspace);
  const additions: Addition[] = [];
  for (const path of paths)
    additions.push(
      planAddition(workspace, path, name, [...known.map(({ name, dir }) => ({ name, target: dir })), ...additions]),
    );
  for (const { name, target } of additions.filter(({ linked }) => linked)) {
    const link = join(workspace.projectsDir, name);
    writing(link, () => {
      mkdirSync(dirname(link), { recursive: true });
      // On Windows a junction needs no privileges. Elsewhere the type is ignored.
      symlinkSync(target, link, "junction");
    });
  }
  return additions;
}

/** Whether a scan finds a project at or below a name. */
export function holdsProject(workspace: Workspace, name: string): boolean {
  return projectsOf(workspace).some(
    (project) => `${project.name}/`.startsWith(`${name}/`) || name.startsWith(`${project.name}/`),
  );
}

/** The projects by their folders and links alone, without a look at their files. */
export function projectsOf(workspace: Workspace): Location[] {
  return findProjects(workspace, () => false, { diagnostics: [], unreachable: [] });
}

function planAddition(
  { root, projectsDir }: Workspace,
  path: string,
  wanted: string | undefined,
  known: Omit<Addition, "linked">[],
): Addition {
  if (!isFolder(path)) throw new CtxError("bad-argument", `Cannot add ${path}: it is not a folder.`);
  const target = realpathSync.native(path);
  const projects = realPathOr(projectsDir);
  if (isWithin(target, root) || target === projects)
    throw new CtxError(
      "bad-argument",
      `Cannot add ${path}: it holds the workspace itself. Run \`ctx init\` in another folder, and add it there.`,
    );
  const present = known.find((other) => other.target === target)?.name;
  if (present || isWithin(projects, target))
    return { name: present ?? relativePath(projects, target), target, linked: false };

  const repository = repositoryAt(target);
  const isMainCheckout = (other: { target: string }): boolean =>
    repositoryAt(other.target)?.gitDir === repository?.commonDir;
  const main = repository && known.find(isMainCheckout);
  if (main) return { name: main.name, target, linked: false, worktree: true };

  const folder = repositoryName(target) ?? basename(resolve(path));
  for (const name of wanted ? [wanted] : [folder, `${basename(dirname(target))}/${folder}`]) {
    const link = join(projects, name);
    if (realPathOr(link) === target) return { name, target, linked: false };
    // A link inside another project would change that repository.
    const overlaps = known.some((other) =>
      isWithin(join(projects, other.name.toLowerCase()), join(projects, name.toLowerCase())),
    );
    if (!overlaps && !attempt(() => lstatSync(link)) && realPathOr(dirname(link)) === dirname(link))
      return { name, target, linked: true };
  }
  throw new CtxError(
    "bad-argument",
    `Cannot add ${path}: the name ${wanted ?? folder} is taken. Choose another with --name.`,
  );
}
