import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { GitError, git, ifGitCan } from "../git/run-git.js";
import { mapFewAtOnce } from "../support/async.js";
import { uniqueBy } from "../support/collections.js";
import { isWithin, relativePath } from "../support/paths.js";
import { otherCheckouts, type Repository, realPathOr, repositoryAround } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";

/** A checkout, and the folder where its hooks are to be written. */
export interface Site {
  /** A project, "(workspace)", or a linked worktree of one. */
  name: string;
  repository: Repository;
  folder: string;
  /** "husky" hooks are run by husky's own scripts in `_/`. A "shared" folder lies outside the repository. */
  kind: "git" | "husky" | "shared";
  /** The names in `folder` that git tracks. */
  tracked: ReadonlySet<string>;
  /** Why git could not say where the hooks are. */
  obstacle?: string;
}

export interface Place {
  name: string;
  dir: string;
}

/** The sites that serve some folders, each once, and the names of the folders that are in no repository. */
export async function sitesOf(places: readonly Place[]): Promise<{ sites: Site[]; unversioned: string[] }> {
  const located = await mapFewAtOnce(places, async (place) => ({
    ...place,
    repository: await repositoryOf(place.dir),
  }));
  const named = located.flatMap(({ name, repository }) => (repository ? [{ name, repository }] : []));
  const checkouts = uniqueBy(named, ({ repository }) => repository.gitDir);
  const worktrees = checkouts.flatMap(({ name, repository }) =>
    otherCheckouts(repository).map((other) => ({
      name: `${name} (worktree ${basename(other.top)})`,
      repository: other,
    })),
  );
  const sites = await mapFewAtOnce([...checkouts, ...worktrees], ({ name, repository }) => siteOf(name, repository));
  return {
    sites: uniqueBy(sites, ({ repository, folder }) => `${repository.commonDir}\0${folder}`),
    unversioned: located.filter(({ repository }) => !repository).map(({ name }) => name),
  };
}

/** A folder belongs to a repository above it unless that one ignores it. */
async function repositoryOf(dir: string): Promise<Repository | undefined> {
  const repository = repositoryAround(dir);
  if (!repository || repository.top === dir) return repository;
  const listed = await ifGitCan(git(dir, ["ls-files", "--cached", "--others", "--exclude-standard", "--", "."]));
  return listed ? repository : undefined;
}

async function siteOf(name: string, repository: Repository): Promise<Site> {
  const { top, commonDir } = repository;
  const site: Site = { name, repository, folder: join(commonDir, "hooks"), kind: "git", tracked: new Set() };
  try {
    const inEffect = realPathOr(
      resolve(top, (await git(top, ["rev-parse", "--git-path", "hooks"])).replace(/\r?\n$/, "")),
    );
    const isHusky = basename(inEffect) === "_" && (existsSync(join(inEffect, "h")) || !existsSync(inEffect));
    const folder = isHusky ? dirname(inEffect) : inEffect;
    if (isWithin(commonDir, folder)) return { ...site, folder };
    if (!isInside(top, folder)) return { ...site, folder, kind: "shared" };
    const path = relativePath(top, folder) || ".";
    const files = (await git(top, ["--literal-pathspecs", "ls-files", "-z", "--", path])).split("\0");
    const tracked = new Set(files.map((file) => relativePath(folder, join(top, file))));
    return { ...site, folder, kind: isHusky ? "husky" : "git", tracked };
  } catch (error) {
    if (error instanceof GitError) return { ...site, obstacle: error.message };
    throw error;
  }
}

/** Also through a link above a folder that does not exist yet, and not in a submodule. */
function isInside(top: string, folder: string): boolean {
  if (!isFolder(folder)) return !existsSync(folder) && isInside(top, dirname(folder));
  return repositoryAround(realPathOr(folder))?.top === top;
}
