import { basename } from "node:path";
import { branchOf } from "../git/head.js";
import { headCommit, headOnDisk, unmergedBranches } from "../git/refs.js";
import { ifGitCan } from "../git/run-git.js";
import { DAY_MS } from "../support/time.js";
import { otherCheckouts, type Repository } from "../workspace/repository.js";

/** A branch or a linked worktree that may hold work which the checkout lacks. */
export interface LineOfWork {
  name: string;
  tip: string;
  remote: boolean;
  /** The top of the worktree, whose files count instead of the tip's. */
  worktree?: string;
}

export async function linesOfWork(repository: Repository, head: string, maxAgeDays: number): Promise<LineOfWork[]> {
  const oldest = maxAgeDays ? Date.now() - maxAgeDays * DAY_MS : -Infinity;
  const lines = new Map<string, LineOfWork>();
  for (const { name, tip, remote, committedAt } of await unmergedBranches(repository, head)) {
    if (committedAt >= oldest) lines.set(name, { name, tip, remote });
  }
  for (const checkout of otherCheckouts(repository)) {
    const tip = headOnDisk(checkout) ?? (await ifGitCan(headCommit(checkout)));
    const name = (await branchOf(checkout.gitDir, checkout.top)) ?? `worktree:${basename(checkout.top)}`;
    if (tip) lines.set(name, { name, tip, remote: false, worktree: checkout.top });
  }
  return [...lines.values()];
}
