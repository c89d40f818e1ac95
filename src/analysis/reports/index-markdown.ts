import { escaped, table } from "../../lists/markdown/escape.js";
import { groupBy, unique } from "../../support/collections.js";
import { byCodePoint } from "../../support/text.js";
import type { Report } from "../report.js";
import { SIGNATURE } from "./report-markdown.js";

export interface IndexEntry {
  /** The name of its files, without the extension. */
  stem: string;
  report: Report;
}

/** One table for each group. It has no timestamp, so it changes only with the reports. */
export function indexMarkdown(entries: IndexEntry[]): string {
  const groups = [...groupBy(entries, ({ report }) => report.organization ?? "")].sort(([a], [b]) => byCodePoint(a, b));
  const tables = groups.flatMap(([group, members]) => [
    ...(group ? [`## ${escaped(group)}`, ""] : []),
    ...table(["Project", "Description", "Kind", "Languages", "Progress", "Last activity"], members.map(row)),
    "",
  ]);
  return ["# Projects", "", ...tables, `${SIGNATURE}.`, ""].join("\n");
}

function row({ stem, report: { name, overview, stack, specs, git } }: IndexEntry): string[] {
  const target = encodeURIComponent(stem).replace(/[()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return [
    `[${escaped(name)}](${target}.md)`,
    escaped(overview.description, 120),
    kindsOf(overview),
    escaped(stack.languages.slice(0, 3).join(", ")),
    progressOf(specs),
    escaped(git?.last_commit?.date.slice(0, 10) ?? ""),
  ];
}

/** The libraries of an application are only its parts. */
function kindsOf({ programs = [] }: Report["overview"]): string {
  const kinds = unique(programs.map(({ kind }) => kind));
  return kinds
    .filter((kind, index) => index === 0 || kind !== "library")
    .slice(0, 2)
    .join(", ");
}

/** Without archived tasks, as in `ctx status`. */
function progressOf(specs: Report["specs"]): string {
  const done = specs.done_tasks_count - specs.archived_done_tasks_count;
  const total = done + specs.open_tasks_count - specs.archived_open_tasks_count;
  if (specs.unread?.length) return total ? `${done}/${total}, not all read` : "not all read";
  if (total) return `${done}/${total} (${Math.floor((done / total) * 100)}%)`;
  return specs.open_tasks_count + specs.done_tasks_count ? "all archived" : "no tasks";
}
