import { join } from "node:path";
import { decode } from "../lists/markdown/decode.js";
import { readOutline } from "../lists/markdown/read-outline.js";
import { once } from "../support/async.js";
import { count, sum, unique } from "../support/collections.js";
import { attempt } from "../support/errors.js";
import { readStart } from "../support/read-file.js";
import { listSome, plural } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { realPathOr } from "../workspace/repository.js";

/** A file with open boxes that is not in the backlog. */
export interface UnreadList {
  project: string;
  /** From the project's root. */
  path: string;
  open: number;
}

const BYTES_READ = 256 * 1024;
const MOST_NAMED = 8;

export async function unreadListsAmong({ name, dir, units }: Project, paths: readonly string[]): Promise<UnreadList[]> {
  const listed = new Set(units.flatMap(({ files }) => files.map(({ path }) => path)));
  // A listed file may be a link to one of these.
  const targets = once(() => new Set([...listed].map((path) => realPathOr(join(dir, path)))));
  const unread: UnreadList[] = [];
  for (const path of paths.filter((path) => !listed.has(path))) {
    const bytes = attempt(() => readStart(join(dir, path), BYTES_READ));
    const boxes = bytes ? readOutline((await decode(bytes)).text).checkboxes : [];
    const open = count(boxes, ({ mark, text }) => !mark && text);
    if (open > 0 && !targets().has(join(dir, path))) unread.push({ project: name, path, open });
  }
  return unread;
}

/** Names the longest of the lists, and gives the setting that reads those. */
export function unreadListsNote(lists: readonly UnreadList[], withProjects: boolean): string[] {
  if (lists.length === 0) return [];
  const sorted = lists.toSorted((a, b) => b.open - a.open);
  const names = sorted.map(({ project, path }) => (withProjects ? `${project}/${path}` : path));
  const globs = unique(
    sorted.slice(0, MOST_NAMED).map(({ path }) => JSON.stringify(path.replace(/[()[\]{}*?!]/g, "\\$&"))),
  );
  const amount = sum(lists, ({ open }) => open);
  const rest = withProjects && lists.length > MOST_NAMED ? " `ctx status PROJECT` names a project's own." : "";
  return [
    `${plural(amount, "open box is", "open boxes are")} not in the backlog: ${listSome(names, MOST_NAMED)}.${rest} ` +
      `To read them, put this in BaseContext.yaml: rules: { include_open_tasks_from: [${globs.join(", ")}] }`,
  ];
}
