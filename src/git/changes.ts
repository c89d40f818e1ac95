import type { Commit } from "./commits.js";
import { git } from "./run-git.js";

/** What a commit did to a file, as blob IDs. A side where there is no regular file is left out. */
export interface FileChange {
  path: string;
  before?: string;
  after?: string;
}

/** Each commit's changes against its first parent, in one call. */
export async function readChanges(
  top: string,
  commits: readonly Commit[],
  pathspecs: string[],
): Promise<Map<string, FileChange[]>> {
  const changes = new Map<string, FileChange[]>();
  if (commits.length === 0) return changes;
  const input = commits.map(({ hash, parents }) => `${[hash, ...parents.slice(0, 1)].join(" ")}\n`).join("");
  const args = [
    "diff-tree",
    "--stdin",
    "-r",
    "-z",
    "--root",
    "--always",
    "--no-renames",
    "--ignore-submodules=all",
    "--",
    ...pathspecs,
  ];
  const fields = (await git(top, args, input)).split("\0").values();
  let current: FileChange[] = [];
  for (const field of fields) {
    if (field.startsWith(":")) {
      // ":100644 100644 <before> <after> M", then the path
      const [modeBefore, modeAfter, before, after] = field.slice(1).split(" ");
      const blob = (mode?: string, id?: string): string | undefined => (mode?.startsWith("100") ? id : undefined);
      current.push({
        path: fields.next().value as string,
        before: blob(modeBefore, before),
        after: blob(modeAfter, after),
      });
    } else {
      current = [];
      changes.set(field, current);
    }
  }
  return changes;
}
