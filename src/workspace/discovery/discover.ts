import { existsSync } from "node:fs";
import { join } from "node:path";
import { layoutOf } from "../../formats/reader/layout.js";
import { pathsOf, unitsOf } from "../../formats/reader/units.js";
import { once } from "../../support/async.js";
import { append } from "../../support/collections.js";
import { CtxError } from "../../support/errors.js";
import { below } from "../../support/paths.js";
import { byCodePoint, listSome } from "../../support/text.js";
import { CONFIG_FILE } from "../config.js";
import { repositoryAround, repositoryAt } from "../repository.js";
import { isFolder } from "../root.js";
import { shownPath, type Workspace } from "../workspace.js";
import { jujutsuWorkspacesIn } from "./checkouts.js";
import { type Globs, globsOf } from "./configured-globs.js";
import { findProjects } from "./find-projects.js";
import { followLinks } from "./links.js";
import type { Findings, Location, Project, WalkedProject } from "./project.js";
import { walkProject } from "./walk-project.js";

export interface Discovery extends Findings {
  /** Sorted by name. */
  projects: Project[];
  /** The projects and groups that `rules.exclude` hides. */
  hidden?: string[];
}

/** Finds the projects and their task files. Throws when there is no project. */
export async function discover(workspace: Workspace): Promise<Discovery> {
  const globs = await globsOf(workspace);
  const findings: Findings = { diagnostics: [], unreachable: [] };
  const hidden: string[] = [];
  const isHidden = (name: string): boolean => Boolean(globs.excludes?.(name) && hidden.push(name));
  const locations = findProjects(workspace, isHidden, findings);
  const projects = await discoverAt(locations, globs, findings, true);
  if (projects.length === 0) throw noProjects(workspace, findings, hidden);
  return { projects, hidden, ...findings };
}

/** Lists the task files at each location and, with `nested`, in the repositories inside them. */
export async function discoverAt(
  locations: Location[],
  globs: Globs,
  findings: Findings,
  nested: boolean,
): Promise<Project[]> {
  const known = new Set(locations.map(({ dir }) => dir));
  const mainCheckouts = once(() => new Set(locations.map(({ dir }) => repositoryAround(dir)?.gitDir)));
  const isSpareWorktree = ({ dir }: Location, isInner: boolean): boolean => {
    const repository = isFolder(join(dir, ".git")) ? undefined : repositoryAt(dir);
    if (!repository || repository.commonDir === repository.gitDir) return false;
    return mainCheckouts().has(repository.commonDir) || (isInner && isWorktreeOfHolder(dir, repository.commonDir));
  };
  const queue = locations.filter((location) => !nested || !isSpareWorktree(location, false));
  const walked: WalkedProject[] = [];
  for (const location of queue) {
    for (const dir of jujutsuWorkspacesIn(location.dir)) known.add(dir);
    const { project, repositories } = await walkProject(location, globs, known, findings);
    walked.push(project);
    for (const path of nested ? repositories : []) {
      const inner = {
        name: `${location.name}/${path}`,
        path: below(location.path, path),
        dir: join(location.dir, path),
      };
      if (!known.has(inner.dir) && !globs.excludes?.(inner.name) && !isSpareWorktree(inner, true)) queue.push(inner);
      known.add(inner.dir);
    }
  }
  walked.sort((a, b) => byCodePoint(a.name, b.name));
  const adopted = followLinks(walked, findings.diagnostics);
  return walked.map((project) => {
    const { name, path, dir, rules, tools } = project;
    const layout = layoutOf(project.folders, rules);
    append(layout.taskFiles, adopted.get(project) ?? []);
    const units = unitsOf(layout, project.matched, rules);
    const inUnits = new Set(project.otherFiles.length ? units.flatMap(pathsOf) : []);
    return {
      name,
      path,
      dir,
      rules,
      units,
      tools,
      otherFiles: project.otherFiles.filter((file) => !inUnits.has(file.path)),
    };
  });
}

/** True also when the checkout was moved, and the worktree still points at its old place. */
function isWorktreeOfHolder(dir: string, commonDir: string): boolean {
  return !existsSync(commonDir) || repositoryAround(join(dir, ".."))?.commonDir === commonDir;
}

function noProjects({ readOnly, root, projectsDir }: Workspace, { diagnostics }: Findings, hidden: string[]): CtxError {
  const lines = [
    `No projects found in ${readOnly ? root : shownPath(projectsDir)}.`,
    ...(hidden.length ? [`  rules.exclude in ${CONFIG_FILE} hides ${listSome(hidden, 5)}.`] : []),
    ...diagnostics.slice(0, 5).map(({ file, message }) => `  ${file}: ${message}`),
    readOnly
      ? "Run ctx in a repository or a folder of checkouts, or name one with --projects DIR. `ctx init` makes a workspace."
      : "Link a checkout with `ctx add PATH`, clone one into that folder, or name another folder with --projects.",
  ];
  return new CtxError("no-projects", lines.join("\n"));
}
