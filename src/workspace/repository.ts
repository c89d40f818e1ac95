import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt } from "../support/causes.js";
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
