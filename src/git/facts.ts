import { join } from "node:path";
import { readTextIfThere } from "../support/read-file.js";
import { withoutCredentials } from "../support/text.js";
import { timestamp } from "../support/time.js";
import { repositoryAround } from "../workspace/repository.js";
import { readHead } from "./head.js";
import { git, ifGitCan } from "./run-git.js";

interface CommitSummary {
  hash: string;
  date: string;
  author: string;
  subject: string;
}

export interface GitFacts {
  /** Null on a detached HEAD. */
  branch: string | null;
  last_commit: CommitSummary | null;
  remote: string | null;
}

/** For a plain folder of a larger repository, the last commit is the last one that touched the folder. */
export async function gitFactsOf(dir: string): Promise<GitFacts | null> {
  const repository = repositoryAround(dir);
  if (!repository) return null;
  const isTop = repository.top === dir;
  const [commit, head] = await Promise.all([lastCommit(dir, isTop), ifGitCan(readHead(repository))]);
  if (!commit && !isTop) return null;
  const remote = remoteIn(readTextIfThere(join(repository.commonDir, "config")) ?? "");
  return {
    branch: head?.branch ?? null,
    last_commit: commit ?? null,
    remote: remote ? withoutCredentials(remote) : null,
  };
}

async function lastCommit(dir: string, isTop: boolean): Promise<CommitSummary | undefined> {
  const format = "--format=%H%x00%ct%x00%an%x00%s";
  const args = ["rev-list", "-1", "--encoding=UTF-8", format, "HEAD", "--", ...(isTop ? [] : ["."])];
  const log = await ifGitCan(git(dir, args));
  const [hash, seconds, author = "", subject = ""] = log?.split("\n")[1]?.split("\0") ?? [];
  return hash ? { hash, date: timestamp(Number(seconds) * 1000), author, subject } : undefined;
}

/** The URL of "origin", else of the first remote. Asking git would add a fifth to the time of a report. */
function remoteIn(settings: string): string | undefined {
  const urls = new Map<string, string>();
  let remote: string | undefined;
  for (const line of settings.split("\n").map((text) => text.trim())) {
    if (line.startsWith("[")) remote = /^\[remote "(.*)"\]/i.exec(line)?.[1];
    // `url = "quoted"`, or `url = plain ; a comment`
    const value = /^url\s*=\s*(?:"(.*)"|([^#;]+))/i.exec(line);
    if (remote && value && !urls.has(remote))
      urls.set(remote, (value[1] ?? value[2] ?? "").trim().replace(/\\(.)/g, "$1"));
  }
  return urls.get("origin") ?? [...urls.values()][0];
}
