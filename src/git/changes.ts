import { createHash } from "node:crypto";
import { unique } from "../support/collections.js";
import type { Commit } from "./commits.js";
import { listCommits } from "./commits.js";
import { git } from "./run-git.js";

/** What a commit did to a file, as blob IDs. A side where there is no regular file is left out. */
export interface FileChange {
  path: string;
  before?: string;
  after?: string;
}

const DIFF_TREE = ["diff-tree", "-r", "-z", "--no-renames", "--ignore-submodules=all"];

/**
 * Files whose paths end in these names. Without names, all files. Git tries each pattern on every file of a changed
 * folder, the last pattern first. It is far quicker with "*.md" than with a glob, and when the likeliest comes last.
 */
export function pathspecsFor(fileNames: readonly string[] = []): string[] {
  return unique(fileNames)
    .map((name) => `:(icase)*${name.replace(/^\*/, "")}`)
    .reverse();
}

/** Each commit's changes against its first parent, in one call. */
export async function readChanges(
  top: string,
  commits: readonly Pick<Commit, "hash" | "parents">[],
  pathspecs: string[],
): Promise<Map<string, FileChange[]>> {
  if (commits.length === 0) return new Map();
  const input = commits.map(({ hash, parents }) => `${[hash, ...parents.slice(0, 1)].join(" ")}\n`).join("");
  return parseChanges(await git(top, [...DIFF_TREE, "--stdin", "--root", "--always", "--", ...pathspecs], input));
}

export interface ChangingCommit {
  commit: Commit;
  /** All that it changed, against its first parent. */
  changes: FileChange[];
}

/** The commits that changed any of `paths`, also on merged branches, in the order in which they were written. */
export async function commitsChanging(top: string, tip: string, paths: readonly string[]): Promise<ChangingCommit[]> {
  const pathspecs = paths.filter((path) => !/[\r\n]/.test(path)).map((path) => `:(literal)${path}`);
  const commits = await listCommits(top, "written", [tip, "--", ...pathspecs]);
  const changes = await readChanges(top, commits, []);
  return commits.map((commit) => ({ commit, changes: changes.get(commit.hash) ?? [] }));
}

/** All files of a commit, as changes against an empty tree. `git ls-tree` would take no globs. */
export async function readFiles(top: string, commit: string, pathspecs: string[]): Promise<FileChange[]> {
  const emptyTree = createHash(commit.length === 64 ? "sha256" : "sha1")
    .update("tree 0\0")
    .digest("hex");
  const output = await git(top, [...DIFF_TREE, emptyTree, commit, "--", ...pathspecs]);
  return parseChanges(`${commit}\0${output}`).get(commit) ?? [];
}

function parseChanges(output: string): Map<string, FileChange[]> {
  const changes = new Map<string, FileChange[]>();
  const fields = output.split("\0").values();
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
