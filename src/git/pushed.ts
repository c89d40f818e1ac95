import hostedGitInfo from "hosted-git-info";
import { unique, uniqueBy } from "../support/collections.js";
import { withoutCredentials } from "../support/text.js";
import type { Repository } from "../workspace/repository.js";
import { git } from "./run-git.js";

const FILE_VIEWS = { github: "blob", gitlab: "-/blob", bitbucket: "src" };
/** A command line on Windows holds little more. */
const MOST_TIPS = 700;

/** The newest commit in the checkout's history that a remote had at the last fetch or push. */
export interface PushedCommit {
  commit: string;
  host: keyof typeof FILE_VIEWS;
  /** Where the host shows its files: "https://github.com/acme/shop/blob/1f3a…". */
  url: string;
}

/** The projects of a monorepo share one answer. */
const known = new WeakMap<Repository, Promise<PushedCommit | undefined>>();

export function findPushedCommit(repository: Repository, head: string): Promise<PushedCommit | undefined> {
  if (!known.has(repository)) known.set(repository, askRemotes(repository.top, head));
  return known.get(repository) as Promise<PushedCommit | undefined>;
}

/** "origin" goes first, unless another remote has all of the checkout and it has not. */
async function askRemotes(top: string, head: string): Promise<PushedCommit | undefined> {
  const settings = await git(top, ["config", "--get-regexp", "^remote[.].*[.]url$"]);
  // "remote.origin.url git@github.com:acme/shop.git". Git fetches from a remote's first URL.
  const remotes = uniqueBy([...settings.matchAll(/^remote\.(\S+)\.url (.+)/gm)], ([, name]) => name);
  let behind: PushedCommit | undefined;
  for (const [, name, address = ""] of remotes.sort((a, b) => Number(b[1] === "origin") - Number(a[1] === "origin"))) {
    // Behind a firewall, people reach the same sites as "ssh.github.com:443".
    const usual = address.trim().replace(/^ssh:\/\/(?:git@)?(?:alt)?ssh\.([^/:]+):443\//, "ssh://git@$1/");
    const site = hostedGitInfo.fromUrl(withoutCredentials(usual), { noCommittish: true });
    // To npm, "acme/shop" is short for a repository on GitHub. To git, it is a folder.
    if (!site || !(site.type in FILE_VIEWS) || site.getDefaultRepresentation() === "shortcut") continue;
    const tips = unique((await git(top, ["rev-parse", `--remotes=${name}`])).split("\n").filter(Boolean));
    const commit = tips.includes(head)
      ? head
      : tips.length > 0 && (await git(top, ["merge-base", head, ...tips.slice(0, MOST_TIPS)])).trim();
    if (!commit) continue;
    const host = site.type as PushedCommit["host"];
    const pushed = { commit, host, url: `${site.browse()}/${FILE_VIEWS[host]}/${commit}` };
    if (commit === head) return pushed;
    behind ??= pushed;
  }
  return behind;
}
