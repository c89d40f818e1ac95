import type { Repository } from "../workspace/repository.js";
import { git } from "./run-git.js";

export interface BranchRef {
  /** "002-refunds", or "origin/002-refunds" for a remote-tracking one. */
  name: string;
  tip: string;
  committedAt: number;
  remote: boolean;
}

export async function unmergedBranches({ top }: Repository, head: string): Promise<BranchRef[]> {
  const format = "--format=%(refname) %(objectname) %(committerdate:unix) %(symref)";
  const listing = await git(top, ["for-each-ref", format, `--no-merged=${head}`, "refs/heads", "refs/remotes"]);
  return listing.split("\n").flatMap((line) => {
    const [ref = "", tip, seconds, alias] = line.split(" ");
    const name = ref.replace(/^refs\/\w+\//, "");
    return tip && !alias
      ? [{ name, tip, committedAt: Number(seconds) * 1000, remote: ref.startsWith("refs/remotes/") }]
      : [];
  });
}
