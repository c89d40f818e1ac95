import { type FileChange, readChanges } from "./changes.js";
import type { Commit } from "./commits.js";
import { git, ifGitCan } from "./run-git.js";

export interface ChangingCommit {
  commit: Commit;
  /** All that it changed, against its first parent. */
  changes: FileChange[];
}

/** The commits that changed any of `paths`, also on merged branches, in the order in which they were written. */
export async function commitsChanging(top: string, tip: string, paths: readonly string[]): Promise<ChangingCommit[]> {
  const input = [tip, "--", ...paths.filter((path) => !/[\r\n]/.test(path)).map((path) => `:(literal)${path}`)];
  const args = ["rev-list", "--author-date-order", "--reverse", "--format=%x00%H%x00%P%x00%at%x00%ct", "--stdin"];
  const lines = (await git(top, args, `${input.join("\n")}\n`)).split("\n").filter((line) => line.startsWith("\0"));
  const commits = lines.map((line): Commit => {
    const [, hash = "", parents, authored, committed] = line.split("\0");
    const [authoredAt, committedAt] = [Number(authored) * 1000, Number(committed) * 1000];
    return { hash, parents: parents ? parents.split(" ") : [], authoredAt, committedAt, author: "" };
  });
  const changes = await readChanges(top, commits, []);
  return commits.map((commit) => ({ commit, changes: changes.get(commit.hash) ?? [] }));
}

/** Those of `paths` that git ignores, whether or not they exist. All of them where git cannot tell. */
export async function ignoredAmong(top: string, paths: readonly string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const args = ["check-ignore", "--no-index", "--verbose", "--non-matching", "-z", "--stdin"];
  const output = await ifGitCan(git(top, args, `${paths.map((path) => `./${path}`).join("\0")}\0`));
  // Four fields for each path: the file of rules, the line, the pattern, the path.
  const fields = output?.split("\0") ?? [];
  return new Set(paths.filter((_, index) => /^[^!]/.test(fields[index * 4 + 2] ?? "unknown")));
}
