import { join } from "node:path";
import { readTextIfThere } from "../support/read-file.js";
import type { Repository } from "../workspace/repository.js";
import { GitError, git } from "./run-git.js";

export interface BranchRef {
  /** "002-refunds", or "origin/002-refunds" for a remote-tracking one. */
  name: string;
  tip: string;
  committedAt: number;
  remote: boolean;
}

const OBJECT_ID = /^[\da-f]{40,64}$/;

export class NoCommitsError extends GitError {}

export async function headCommit({ top }: Repository): Promise<string> {
  const hash = (await git(top, ["rev-list", "-1", "--ignore-missing", "HEAD", "--"])).trim();
  if (!OBJECT_ID.test(hash)) throw new NoCommitsError("it has no commits");
  return hash;
}

export function isDetached({ gitDir }: Repository): boolean {
  return OBJECT_ID.test(readTextIfThere(join(gitDir, "HEAD"))?.trim() ?? "");
}

/** HEAD as the files have it, to find a remembered result without starting git. Undefined where they do not say. */
export function headOnDisk({ gitDir, commonDir }: Repository): string | undefined {
  const head = readTextIfThere(join(gitDir, "HEAD"))?.trim() ?? "";
  const ref = /^ref: (refs\/heads\/(?!.*\.\.).+)/.exec(head)?.[1];
  const packed = (): string | undefined =>
    readTextIfThere(join(commonDir, "packed-refs"))
      ?.split("\n")
      .find((line) => line.endsWith(` ${ref}`))
      ?.split(" ")[0];
  const hash = ref ? (readTextIfThere(join(commonDir, ref))?.trim() ?? packed()) : head;
  return hash && OBJECT_ID.test(hash) ? hash : undefined;
}

/** The commits whose parents a shallow clone lacks. */
export function shallowCommits({ commonDir }: Repository): Set<string> {
  return new Set(readTextIfThere(join(commonDir, "shallow"))?.split("\n").filter(Boolean));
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
