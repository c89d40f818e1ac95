import { existsSync } from "node:fs";
import { join } from "node:path";
import { readTextIfThere } from "../support/read-file.js";
import { entriesOf } from "../workspace/folder-contents.js";
import type { Repository } from "../workspace/repository.js";
import { branchAt } from "../workspace/repository.js";

export interface Head {
  /** Undefined before the first commit. */
  commit?: string;
  /** Undefined when HEAD is detached. */
  branch?: string;
  /** The commits whose parents a shallow clone lacks. */
  shallow: string[];
}

const OBJECT_ID = /^[\da-f]{40,64}$/;
/** What a repository that keeps its refs in a reftable leaves in the file HEAD. */
const REFTABLE_PLACEHOLDER = ".invalid";

/** Every answer asks this of every project, so git is started only where the ref files do not say. */
export async function readHead(repository: Repository): Promise<Head> {
  const { top, gitDir, commonDir } = repository;
  const shallow = readTextIfThere(join(commonDir, "shallow"))?.split("\n").filter(Boolean) ?? [];
  const branch = branchAt(gitDir);
  const stored = branch ? storedTip(commonDir, branch) : readTextIfThere(join(gitDir, "HEAD"))?.trim();
  if (stored && OBJECT_ID.test(stored)) return { commit: stored, branch, shallow };

  const { git, ifGitCan } = await import("./run-git.js");
  const commit = (await git(top, ["rev-list", "-1", "--ignore-missing", "HEAD", "--"])).trim() || undefined;
  if (branch !== REFTABLE_PLACEHOLDER) return { commit, branch, shallow };
  return { commit, branch: (await ifGitCan(git(top, ["symbolic-ref", "--short", "HEAD"])))?.trim(), shallow };
}

function storedTip(commonDir: string, branch: string): string | undefined {
  if (branch.includes("..")) return undefined;
  const ref = `refs/heads/${branch}`;
  const loose = join(commonDir, ref);
  if (existsSync(loose)) return readTextIfThere(loose)?.trim();
  // "<commit> refs/heads/main"
  const packed = readTextIfThere(join(commonDir, "packed-refs"))?.split("\n");
  return packed?.find((line) => line.endsWith(` ${ref}`))?.split(" ")[0];
}

/** The files and folders of which one changes whenever a branch does. */
export function refPaths({ commonDir }: Repository): string[] {
  const foldersIn = (folder: string): string[] => [
    folder,
    ...entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? foldersIn(join(folder, entry.name)) : [])),
  ];
  return [join(commonDir, "packed-refs"), join(commonDir, "reftable"), ...foldersIn(join(commonDir, "refs"))];
}
