import type { PushedCommit } from "../../git/pushed.js";

/** All that is needed to link a project's tasks and specs. It is small, since the dashboard holds one for each project. */
export interface SourceLinks {
  host: PushedCommit["host"];
  /** The project's folder on the host, at a commit. */
  url: string;
  /** What the `file` of each of its items starts with. */
  dir: string;
  /** The task files that differ from that commit, each with the lines that it has too: here to there. */
  changed: Record<string, Record<number, number>>;
  /** The specs that are the same in that commit, by their feature's uid. */
  specs: Record<string, string>;
}

export function taskUrl(
  links: SourceLinks | undefined,
  { file, line, branch }: { file: string; line: number; branch?: string },
): string | undefined {
  if (!links || branch) return undefined;
  const path = file.slice(links.dir.length);
  const pushedLine = Object.hasOwn(links.changed, path) ? links.changed[path]?.[line] : line;
  if (!pushedLine) return undefined;
  // Without "plain", Markdown is rendered and has no lines.
  return `${urlBelow(links.url, path)}${links.host === "bitbucket" ? "#lines-" : "?plain=1#L"}${pushedLine}`;
}

export function specUrl(links: SourceLinks | undefined, featureUid: string): string | undefined {
  const path = links?.specs[featureUid];
  return links && path ? urlBelow(links.url, path) : undefined;
}

export function urlBelow(url: string, path: string): string {
  return path ? `${url}/${path.split("/").map(encodeURIComponent).join("/")}` : url;
}
