// Several folders may be checkouts of one repository, and are then one project.
import { type Dirent, existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { groupBy, unique } from "../../support/collections.js";
import { below, folderOf, isWithin, relativePath } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import { entriesOf } from "../folder-contents.js";
import {
  branchAt,
  defaultBranch,
  isBare,
  otherCheckouts,
  type Repository,
  realPathOr,
  repositoryAt,
} from "../repository.js";
import { isFolder } from "../root.js";
import { isProject } from "./is-project.js";
import type { Location } from "./project.js";

/** Found as `app.git` or `app/.bare` itself, or as the folder whose `.git` leads to it. */
export interface BareRepository extends Location {
  commonDir: string;
}

export function bareRepositoryAt(location: Location, entries: Dirent[]): BareRepository | undefined {
  const { dir } = location;
  const entry = (name: string): Dirent | undefined => entries.find((other) => other.name === name);
  if (entry("HEAD") && entry("objects") && entry("refs") && isBare(dir)) return { ...location, commonDir: dir };
  const dotGit = entry(".git");
  // Tools sometimes set core.bare in an ordinary checkout by mistake.
  if (
    !dotGit ||
    (dotGit.isDirectory() &&
      isProject(
        dir,
        entries.filter((other) => other !== dotGit),
      ))
  )
    return undefined;
  const repository = repositoryAt(dir);
  const isOuterFolder = repository && repository.gitDir === repository.commonDir && isBare(repository.commonDir);
  return isOuterFolder && worktreesOf(repository.commonDir).length
    ? { ...location, commonDir: repository.commonDir }
    : undefined;
}

/** For a worktree of a bare repository: "app", whether that is `app.git` or `app/.bare`. */
export function repositoryName(dir: string): string | undefined {
  const commonDir = bareRepositoryOf(dir);
  return commonDir && nameOfBare(commonDir);
}

/** Leaves one project for a bare repository and its worktrees, and one for the workspaces of a Jujutsu repository. */
export function oneForEachRepository(found: Location[], bare: BareRepository[], root: string): Location[] {
  const worktrees = groupBy(found, ({ dir }) => bareRepositoryOf(dir));
  const ordinary = worktrees.get(undefined) ?? [];
  const commonDirs = unique([...bare.map(({ commonDir }) => commonDir), ...worktrees.keys()]);
  const projects = withoutJujutsuCopies(ordinary);
  for (const commonDir of commonDirs.filter((dir) => dir !== undefined)) {
    const [seen, holder] = [worktrees.get(commonDir) ?? [], bare.find((other) => other.commonDir === commonDir)];
    const dir = mainWorktreeOf(commonDir, seen);
    if (!dir) continue;
    const own = seen.find((location) => location.dir === dir);
    const way = own ?? (holder && isWithin(holder.dir, dir) ? holder : undefined);
    const path = way ? below(way.path, relativePath(way.dir, dir)) : relativePath(root, dir);
    // A link to a worktree has the name that its user gave it.
    const names = [holder && projectNameOf(holder), (own ?? seen[0])?.name, holder?.name];
    projects.push({
      name: names.find((name) => name && !projects.some((other) => other.name === name)) as string,
      path,
      dir,
    });
  }
  return projects;
}

function bareRepositoryOf(dir: string): string | undefined {
  const repository = isFolder(join(dir, ".git")) ? undefined : repositoryAt(dir);
  return repository && repository.gitDir !== repository.commonDir && isBareWithoutFiles(repository.commonDir)
    ? repository.commonDir
    : undefined;
}

function isBareWithoutFiles(commonDir: string): boolean {
  if (!isBare(commonDir)) return false;
  const outer = dirname(commonDir);
  return (
    basename(commonDir) !== ".git" ||
    !isProject(
      outer,
      entriesOf(outer).filter(({ name }) => name !== ".git"),
    )
  );
}

function worktreesOf(commonDir: string): Repository[] {
  return otherCheckouts({ top: commonDir, gitDir: commonDir, commonDir });
}

/** The one on the default branch, or else the first. */
function mainWorktreeOf(commonDir: string, seen: Location[]): string | undefined {
  const all = worktreesOf(commonDir);
  const on = (name?: string): Repository[] => all.filter(({ gitDir }) => name && branchAt(gitDir) === name);
  return [defaultBranch(commonDir), "main", "master"].flatMap(on)[0]?.top ?? seen[0]?.dir ?? all[0]?.top;
}

/** ".bare", "repo.git", "git": the folder above names such a repository. */
const UNTELLING_NAME = /^(?:\..*|(?:bare|repo)(?:\.git)?|git)$/;

function nameOfBare(commonDir: string): string {
  const named = UNTELLING_NAME.test(basename(commonDir)) ? dirname(commonDir) : commonDir;
  return basename(named).replace(/(?<=.)\.git$/, "");
}

function projectNameOf({ name, dir, commonDir }: BareRepository): string {
  const isInner = dir === commonDir && UNTELLING_NAME.test(basename(name));
  return (isInner ? folderOf(name) : name).replace(/(?<=[^/])\.git$/, "") || nameOfBare(commonDir);
}

/** In a further workspace, `.jj/repo` is a file that leads to the first one's folder of that name. */
function jujutsuRepositoryOf(dir: string): string | undefined {
  const repo = join(dir, ".jj", "repo");
  if (!existsSync(repo)) return undefined;
  return realPathOr(isFolder(repo) ? repo : resolve(dir, ".jj", readTextIfThere(repo)?.trim() ?? "repo"));
}

function withoutJujutsuCopies(locations: Location[]): Location[] {
  const copies = new Set<Location>();
  for (const [repo, all] of groupBy(locations, ({ dir }) => jujutsuRepositoryOf(dir))) {
    const first = all.find(({ dir }) => join(dir, ".jj", "repo") === repo) ?? all[0];
    for (const location of repo ? all : []) if (location !== first) copies.add(location);
  }
  return locations.filter((location) => !copies.has(location));
}

/** Further workspaces in a project's own folder, such as `.workspaces/fix`. */
export function jujutsuWorkspacesIn(dir: string): string[] {
  const repo = jujutsuRepositoryOf(dir);
  const foldersIn = (folder: string): string[] =>
    entriesOf(folder).flatMap((entry) =>
      entry.isDirectory() && !/^(?:\.git|\.jj|node_modules)$/.test(entry.name) ? join(folder, entry.name) : [],
    );
  const near = repo ? foldersIn(dir).flatMap((folder) => [folder, ...foldersIn(folder)]) : [];
  return near.filter((folder) => jujutsuRepositoryOf(folder) === repo);
}
