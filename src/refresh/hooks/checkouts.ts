import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { git, ifGitCan } from "../../git/run-git.js";
import { mapFewAtOnce } from "../../support/async.js";
import { uniqueBy } from "../../support/collections.js";
import { GitError } from "../../support/errors.js";
import { isWithin, relativePath } from "../../support/paths.js";
import { otherCheckouts, type Repository, realPathOr, repositoryAround } from "../../workspace/repository.js";
import { isFolder } from "../../workspace/root.js";

/** A checkout, and the folder where its hooks are to be written. */
export interface Checkout {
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

export interface NamedFolder {
  name: string;
  dir: string;
}

/** The checkouts around some folders, one for each hooks folder, and the names of those in no repository. */
export async function checkoutsOf(
  folders: readonly NamedFolder[],
): Promise<{ checkouts: Checkout[]; unversioned: string[] }> {
  const located = await mapFewAtOnce(folders, async ({ name, dir }) => ({ name, repository: await repositoryOf(dir) }));
  const versioned = located.flatMap(({ name, repository }) => (repository ? [{ name, repository }] : []));
  const named = uniqueBy(versioned, ({ repository }) => repository.gitDir);
  const worktrees = named.flatMap(({ name, repository }) =>
    otherCheckouts(repository).map((other) => ({
      name: `${name} (worktree ${basename(other.top)})`,
      repository: other,
    })),
  );
  const checkouts = await mapFewAtOnce([...named, ...worktrees], ({ name, repository }) =>
    checkoutOf(name, repository),
  );
  return {
    checkouts: uniqueBy(
      checkouts.filter((checkout) => checkout !== undefined),
      ({ repository, folder }) => `${repository.commonDir}\0${folder}`,
    ),
    unversioned: located.filter(({ repository }) => !repository).map(({ name }) => name),
  };
}

/** Whether a path is among git's own files. A bare repository may hold a worktree, as in `app.git/main`. */
export function isInGitFolder({ top, commonDir }: Repository, path: string): boolean {
  return isWithin(commonDir, path) && !(isWithin(commonDir, top) && isWithin(top, path));
}

/** A folder belongs to a repository above it unless that one ignores it. */
async function repositoryOf(dir: string): Promise<Repository | undefined> {
  const repository = repositoryAround(dir);
  if (!repository || repository.top === dir) return repository;
  const listed = await ifGitCan(git(dir, ["ls-files", "--cached", "--others", "--exclude-standard", "--", "."]));
  return listed ? repository : undefined;
}

/** Undefined for the folder around `app/.bare` when the hooks are kept in its worktrees. */
export async function checkoutOf(name: string, repository: Repository): Promise<Checkout | undefined> {
  const { top, commonDir } = repository;
  const checkout: Checkout = { name, repository, folder: join(commonDir, "hooks"), kind: "git", tracked: new Set() };
  try {
    const answer = await git(top, ["rev-parse", "--is-bare-repository", "--git-path", "hooks"]);
    // The answer is "false\n.git/hooks\n".
    const hooksPath = answer.slice(answer.indexOf("\n") + 1).replace(/\r?\n$/, "");
    const inEffect = realPathOr(resolve(top, hooksPath));
    // husky points git at ".husky/_", where its script "h" runs the user's hooks from the folder above.
    const isHusky = basename(inEffect) === "_" && (existsSync(join(inEffect, "h")) || !existsSync(inEffect));
    const folder = isHusky ? dirname(inEffect) : inEffect;
    if (isInGitFolder(repository, folder)) return { ...checkout, folder };
    if (answer.startsWith("true")) return undefined;
    if (!isInside(top, folder)) return { ...checkout, folder, kind: "shared" };
    const path = relativePath(top, folder) || ".";
    const files = (await git(top, ["--literal-pathspecs", "ls-files", "-z", "--", path])).split("\0");
    const tracked = new Set(files.map((file) => relativePath(folder, join(top, file))));
    return { ...checkout, folder, kind: isHusky ? "husky" : "git", tracked };
  } catch (error) {
    if (error instanceof GitError) return { ...checkout, obstacle: error.message };
    throw error;
  }
}

/** Also through a link above a folder that does not exist yet, and not in a submodule. */
function isInside(top: string, folder: string): boolean {
  if (!isFolder(folder)) return !existsSync(folder) && isInside(top, dirname(folder));
  return repositoryAround(realPathOr(folder))?.top === top;
}

/** Whether one of `folders` is this checkout's hooks folder in another worktree, as with a relative core.hooksPath. */
export function hasCounterpartIn({ repository, folder }: Checkout, folders: readonly string[]): boolean {
  const path = relativePath(repository.top, folder);
  return (
    !isInGitFolder(repository, folder) &&
    otherCheckouts(repository).some(({ top }) => folders.includes(join(top, path)))
  );
}
