import { basename } from "node:path";
import { unmergedBranches } from "../../git/branches.js";
import { readHead } from "../../git/head.js";
import { ifGitCan } from "../../git/run-git.js";
import { DAY_MS } from "../../support/time.js";
import { branchAt, defaultBranch, isBare, otherCheckouts, type Repository } from "../../workspace/repository.js";

/** A branch or a linked worktree that may hold work which the checkout lacks. */
export interface Branch {
  name: string;
  tip: string;
  remote: boolean;
  worktree?: Repository;
  /** It is the default branch, here or on a remote. */
  isDefault: boolean;
  /** It is only looked at to say that it was left out. */
  isTooOld: boolean;
}

export async function findBranches(repository: Repository, head: string, maxAgeDays: number): Promise<Branch[]> {
  const oldest = maxAgeDays ? Date.now() - maxAgeDays * DAY_MS : -Infinity;
  const found = new Map<string, Omit<Branch, "isDefault">>();
  for (const { name, tip, remote, committedAt } of await unmergedBranches(repository, head))
    found.set(name, { name, tip, remote, isTooOld: committedAt < oldest });
  for (const worktree of otherCheckouts(repository)) {
    // The folder around `app/.bare` looks like a checkout, and has no files of its own.
    if (worktree.gitDir === worktree.commonDir && isBare(worktree.commonDir)) continue;
    const { commit: tip, branch } = (await ifGitCan(readHead(worktree))) ?? {};
    let name = branch && !found.get(branch)?.worktree ? branch : `worktree:${basename(worktree.top)}`;
    if (found.get(name)?.worktree) name = `worktree:${basename(worktree.gitDir)}`;
    if (tip) found.set(name, { name, tip, remote: false, worktree, isTooOld: false });
  }

  const branches = [...found.values()];
  const named = defaultBranch(repository.commonDir);
  const present = [branchAt(repository.gitDir), ...branches.map(localNameOf)];
  const trunk = named ?? (present.includes("main") && present[0] !== "master" ? "main" : "master");
  return branches.map((branch) => {
    const isDefault = localNameOf(branch) === trunk;
    return { ...branch, isDefault, isTooOld: branch.isTooOld && !(isDefault && named) };
  });
}

/** "origin/002-refunds" is "002-refunds". */
export function localNameOf({ name, remote }: Pick<Branch, "name" | "remote">): string {
  return remote ? name.slice(name.indexOf("/") + 1) : name;
}
