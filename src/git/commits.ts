import { git, ifGitCan } from "./run-git.js";

export interface Commit {
  hash: string;
  parents: string[];
  /** In milliseconds. The author's date survives a rebase, so it is when the work was done. */
  authoredAt: number;
  committedAt: number;
  author: string;
}

const ORDERS = {
  /** Children before their parents. */
  topology: ["--topo-order", "--ignore-missing"],
  /** Oldest first, by the author's date. */
  written: ["--author-date-order", "--reverse"],
};

/** `selection` is what `git rev-list` takes: revisions, then perhaps "--" and paths. */
export async function listCommits(
  top: string,
  order: keyof typeof ORDERS,
  selection: readonly string[],
): Promise<Commit[]> {
  const format = ["--encoding=UTF-8", "--format=%x00%H%x00%P%x00%at%x00%ct%x00%aN"];
  const output = await git(top, ["rev-list", ...ORDERS[order], ...format, "--stdin"], `${selection.join("\n")}\n`);
  const lines = output.split("\n").filter((line) => line.startsWith("\0"));
  return lines.map((line) => {
    const [, hash = "", parents, authored, committed, author = ""] = line.split("\0");
    return {
      hash,
      parents: parents ? parents.split(" ") : [],
      authoredAt: Number(authored) * 1000,
      committedAt: Number(committed) * 1000,
      author,
    };
  });
}

/** The commits that some tips lead to, read in one call, so that questions of ancestry need no more. */
export class CommitGraph {
  /** Children before their parents. */
  readonly commits: ReadonlyMap<string, Commit>;

  constructor(commits: Commit[]) {
    this.commits = new Map(commits.map((commit) => [commit.hash, commit]));
  }

  /** A revision such as "^abc" leaves out that commit and its ancestors. */
  static async read(top: string, revisions: readonly string[]): Promise<CommitGraph> {
    return new CommitGraph(await listCommits(top, "topology", revisions));
  }

  /** From the first commit to `tip`, along first parents. */
  mainline(tip: string): Commit[] {
    const line: Commit[] = [];
    for (let commit = this.commits.get(tip); commit; commit = this.commits.get(commit.parents[0] ?? ""))
      line.push(commit);
    return line.reverse();
  }

  /** The tips and their ancestors, without those in `known` and theirs. */
  reach(tips: readonly string[], known?: ReadonlySet<string>): Set<string> {
    const reached = new Set(tips.filter((tip) => !known?.has(tip)));
    for (const hash of reached)
      for (const parent of this.commits.get(hash)?.parents ?? []) if (!known?.has(parent)) reached.add(parent);
    return reached;
  }
}

/** Windows allows a command line of 32,000 characters. */
const COMMITS_PER_CALL = 400;

/** The newest commit that all of `commits` come from. Undefined where they have none. */
export async function commonAncestor(top: string, commits: readonly string[]): Promise<string | undefined> {
  if (commits.length < 2) return commits[0];
  const found = (await ifGitCan(git(top, ["merge-base", "--octopus", ...commits.slice(0, COMMITS_PER_CALL)])))?.trim();
  return found ? commonAncestor(top, [found, ...commits.slice(COMMITS_PER_CALL)]) : undefined;
}
