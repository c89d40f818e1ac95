import { unique } from "../support/collections.js";
import { git, ifGitCan } from "./run-git.js";

/** Every path that a commit of any branch has added. */
export async function committedPaths(top: string): Promise<string[]> {
  const commits = await git(top, ["rev-list", "--all"]);
  // With -c, a merge lists only what none of its parents had.
  const args = ["diff-tree", "--stdin", "-r", "-c", "-z", "--root", "--no-renames", "--no-commit-id", "--name-only"];
  return commits ? pathsIn(await git(top, [...args, "--diff-filter=A"], commits)) : [];
}

/** The files in the checkout that git tracks or does not ignore. A repository inside it is listed as one path. */
export async function checkoutPaths(top: string): Promise<string[]> {
  return pathsIn(await git(top, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]));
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

function pathsIn(output: string): string[] {
  return unique(output.split("\0")).filter(Boolean);
}

const DEFINES = "class|def|func|function|fn|fun|interface|type|const|struct|enum|trait|record|module";

/** Those of `names` that a source file defines, in any letter case. Only plain identifiers are looked for. */
export async function definedAmong(top: string, names: readonly string[]): Promise<Set<string>> {
  const identifiers = names.filter((name) => /^\w+$/.test(name));
  if (identifiers.length === 0) return new Set();
  // These overrule the settings that would change the output or start a program.
  const plain = ["--no-color", "--no-line-number", "--no-column", "--no-textconv", "--no-recurse-submodules"];
  const args = [
    "grep",
    ...plain,
    "--untracked",
    "-Iiohw",
    "-E",
    "-f",
    "-",
    "--",
    ":(exclude,icase)*.md",
    ":(exclude)*.json*",
  ];
  const output = await git(top, args, `(${DEFINES}) +(${identifiers.join("|")})\n`);
  const found = new Set(output.split("\n").map((line) => line.replace(/^\w+ +/, "").toLowerCase()));
  return new Set(identifiers.filter((name) => found.has(name.toLowerCase())));
}
