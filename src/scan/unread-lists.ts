import { join } from "node:path";
import type { Project } from "../discovery/project.js";
import { decode } from "../markdown/decode.js";
import { readOutline } from "../markdown/read-outline.js";
import { once } from "../support/async.js";
import { attempt } from "../support/causes.js";
import { count, sum } from "../support/collections.js";
import { readStart } from "../support/read-file.js";
import { listSome, plural } from "../support/text.js";
import { realPathOr } from "../workspace/repository.js";

const BYTES_READ = 256 * 1024;
const MOST_NAMED = 4;

/** A sentence on those of `paths` that have open boxes and are not in the backlog, with the setting that adds them. */
export async function unreadListsNote({ dir, units }: Project, paths: readonly string[]): Promise<string | undefined> {
  const listed = new Set(units.flatMap(({ files }) => files.map(({ path }) => path)));
  // A listed file may be a link to one of these.
  const targets = once(() => new Set([...listed].map((path) => realPathOr(join(dir, path)))));
  const unread: { path: string; open: number }[] = [];
  for (const path of paths.filter((path) => !listed.has(path))) {
    const bytes = attempt(() => readStart(join(dir, path), BYTES_READ));
    const open = bytes
      ? count(readOutline((await decode(bytes)).text).checkboxes, ({ mark, text }) => !mark && text)
      : 0;
    if (open > 0 && !targets().has(join(dir, path))) unread.push({ path, open });
  }
  if (unread.length === 0) return undefined;
  const names = unread.sort((a, b) => b.open - a.open).map(({ path }) => path);
  const globs = names.slice(0, MOST_NAMED).map((path) => JSON.stringify(path.replace(/[()[\]{}*?!]/g, "\\$&")));
  const amount = sum(unread, ({ open }) => open);
  return (
    `${plural(amount, "open box", "open boxes")} in ${listSome(names, MOST_NAMED)} ${amount === 1 ? "is" : "are"} not in the backlog. ` +
    `To read them, put this in BaseContext.yaml: rules: { include_open_tasks_from: [${globs.join(", ")}] }`
  );
}
