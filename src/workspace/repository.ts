import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt } from "../support/errors.js";
import { readTextIfThere } from "../support/read-file.js";
import { isFolder, selfAndAncestors } from "./root.js";

/** Where a checkout keeps its git data. It is read from files, since a plain scan calls no git. */
export interface Repository {
  /** The top of the working tree. */
  top: string;
  gitDir: string;
  /** Differs from `gitDir` in a linked worktree. */
  commonDir: string;
}

export function realPathOr(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

export function repositoryAt(top: string): Repository | undefined {
  const dotGit = join(top, ".git");
  const pointer = isFolder(dotGit) ? ".git" : /^gitdir: (.+)/.exec(readTextIfThere(dotGit) ?? "")?.[1];
  if (!pointer) return undefined;
  const gitDir = realPathOr(resolve(top, pointer.trim()));
  const guessed = /[\\/]worktrees[\\/][^\\/]+$/.test(gitDir) && !existsSync(gitDir) ? "../.." : ".";
  const common = pointer === ".git" ? "." : (readTextIfThere(join(gitDir, "commondir"))?.trim() ?? guessed);
  return { top, gitDir, commonDir: realPathOr(resolve(gitDir, common)) };
}

/** The repository that a real path lies in. */
export function repositoryAround(folder: string): Repository | undefined {
  const top = selfAndAncestors(folder).find((above) => existsSync(join(above, ".git")));
  return top === undefined ? undefined : repositoryAt(top);
}

/** The other checkouts of a repository that still exist, the main one included. */
export function otherCheckouts({ gitDir, commonDir }: Repository): Repository[] {
  const linked = (attempt(() => readdirSync(join(commonDir, "worktrees"))) ?? []).sort().flatMap((name) => {
    const dotGit = readTextIfThere(join(commonDir, "worktrees", name, "gitdir"))?.trim();
    return dotGit ? [dirname(resolve(commonDir, "worktrees", name, dotGit))] : [];
  });
  // Each must point back here, since these files can name any folder.
  return [dirname(commonDir), ...linked]
    .flatMap((top) => repositoryAt(realPathOr(top)) ?? [])
    .filter((other) => other.commonDir === commonDir && other.gitDir !== gitDir);
}

/** The branch that a remote calls its default, as of the last clone or `git remote set-head`. "origin" goes first. */
function remoteDefaultBranch(commonDir: string): string | undefined {
  const remotes = join(commonDir, "refs", "remotes");
  for (const remote of ["origin", ...(attempt(() => readdirSync(remotes)) ?? []).sort()]) {
    const target = readTextIfThere(join(remotes, remote, "HEAD"))?.trim();
    const start = `ref: refs/remotes/${remote}/`;
    if (target?.startsWith(start)) return target.slice(start.length);
  }
  return undefined;
}

/** The remote's default branch. A bare clone keeps it as its own HEAD. */
export function defaultBranch(commonDir: string): string | undefined {
  return remoteDefaultBranch(commonDir) ?? (isBare(commonDir) ? branchAt(commonDir) : undefined);
}

export function branchAt(gitDir: string): string | undefined {
  return /^ref: refs\/heads\/(.+)/.exec(readTextIfThere(join(gitDir, "HEAD")) ?? "")?.[1];
}

export function isBare(commonDir: string): boolean {
  // With settings for each worktree, git moves this one to the second file.
  return ["config", "config.worktree"].some((name) => isTurnedOn("bare", join(commonDir, name)));
}

export function isSparse({ gitDir, commonDir }: Repository): boolean {
  const settings = [join(gitDir, "config.worktree"), join(commonDir, "config")];
  return (
    existsSync(join(gitDir, "info", "sparse-checkout")) && settings.some((file) => isTurnedOn("sparseCheckout", file))
  );
}

function isTurnedOn(key: string, settingsFile: string): boolean {
  return new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*(?:true|yes|on|1)\\b`, "im").test(
    readTextIfThere(settingsFile) ?? "",
  );
}
