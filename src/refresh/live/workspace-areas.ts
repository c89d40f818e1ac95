import { basename, dirname, join, relative } from "node:path";
import { uniqueBy } from "../../support/collections.js";
import { CARRYOVER_FILE } from "../../workspace/carryover.js";
import { CONFIG_FILE } from "../../workspace/config.js";
import type { Project } from "../../workspace/discovery/project.js";
import { entriesOf, MOST_GROUP_LEVELS } from "../../workspace/folder-contents.js";
import { marksProject } from "../../workspace/project-signs.js";
import { branchAt, otherCheckouts, type Repository, realPathOr, repositoryAround } from "../../workspace/repository.js";
import { isFolder } from "../../workspace/root.js";
import { REPORTS_FOLDER, type Workspace } from "../../workspace/workspace.js";
import { type Area, areaOfFiles } from "./area.js";
import { projectArea } from "./project-area.js";

/** All that can change what a workspace says. */
export function areasOf(workspace: Workspace, projects: readonly Project[]): Area[] {
  const { root, cacheDir, config } = workspace;
  // What ctx writes must not wake it.
  const written = [join(root, REPORTS_FOLDER), ...(cacheDir ? [cacheDir] : [])];
  const skipped = new Set([...projects.map(({ dir }) => dir), ...written]);
  const areas = projects.flatMap((project) => {
    const repository = repositoryAround(project.dir);
    if (!repository) return [projectArea(project, config, skipped)];
    const checkouts = [repository, ...(config.branches ? otherCheckouts(repository) : [])];
    return checkouts.flatMap((checkout) => [
      projectArea({ ...project, dir: join(checkout.top, relative(repository.top, project.dir)) }, config, skipped),
      ...headAreas(checkout, config.branches),
    ]);
  });
  const all = [areaOfFiles(root, [CONFIG_FILE, CARRYOVER_FILE]), groupsArea(workspace, skipped), ...areas];
  return uniqueBy(all, ({ key }) => key).filter(({ roots }) => roots.length > 0 && roots.every(isFolder));
}

/** The files that a commit or a change of branch rewrites. */
function headAreas({ gitDir, commonDir }: Repository, withBranches: boolean): Area[] {
  const branch = branchAt(gitDir);
  const refs = ["HEAD", "packed-refs", "shallow", "reftable/tables.list", ...(branch ? [`refs/heads/${branch}`] : [])];
  return [
    areaOfFiles(commonDir, refs, withBranches ? ["refs/heads", "refs/remotes", "worktrees"] : []),
    ...(gitDir === commonDir ? [] : [areaOfFiles(gitDir, ["HEAD", "reftable/tables.list"])]),
  ];
}

/** The projects folder and the folders in it that are no project yet. */
function groupsArea({ projectsDir }: Workspace, skipped: ReadonlySet<string>): Area {
  if (!isFolder(projectsDir)) return areaOfFiles(dirname(projectsDir), [], [basename(projectsDir)]);
  const groups = new Set<string>();
  const visit = (dir: string, level: number): void => {
    if (skipped.has(dir) || groups.has(dir) || !isFolder(dir)) return;
    const entries = entriesOf(dir);
    // A spare worktree or a bare repository.
    if (level > 0 && entries.some(({ name }) => name === "HEAD" || marksProject(name))) return;
    groups.add(dir);
    for (const entry of level <= MOST_GROUP_LEVELS ? entries : []) {
      if (!entry.isFile() && entry.name !== ".git" && entry.name !== "node_modules")
        visit(realPathOr(join(dir, entry.name)), level + 1);
    }
  };
  visit(realPathOr(projectsDir), 0);
  return {
    key: JSON.stringify([...groups]),
    roots: [...groups],
    isFlat: true,
    wants: (path, kind) => kind !== "file" || marksProject(basename(path)),
  };
}
