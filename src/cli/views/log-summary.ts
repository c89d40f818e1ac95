import type { Feature, Item } from "../../backlog/backlog.js";
import { unarchivedName } from "../../formats/reader/position.js";
import type { TaskEvent } from "../../history/events.js";
import { code, escaped, inertTitle, table } from "../../lists/markdown/escape.js";
import type { LogAnswer } from "../../queries/log.js";
import type { Outlook } from "../../queries/log-outlook.js";
import type { ProjectSummary } from "../../queries/log-summary.js";
import { picksInOrder } from "../../queries/plan-groups.js";
import { groupBy, sum, uniqueBy } from "../../support/collections.js";
import { listSome, plural, shorten } from "../../support/text.js";
import { type DayOf, gapLines, gapMarkdown, totalsLine } from "./log.js";
import { fit, tableLines } from "./table.js";

const MOST_NAMED = 5;
const MOST_TITLES = 3;
const MOST_BLOCKED = 10;
const TITLE_LENGTH = 120;

interface Column {
  header: string;
  amount(entry: ProjectSummary): number | null;
  /** It is shown only where some project has any. */
  isRare?: true;
}

/** From left to right they add up. */
const COLUMNS: Column[] = [
  { header: "Open before", amount: ({ open_before }) => open_before },
  { header: "Added", amount: ({ added }) => added },
  { header: "Reopened", amount: ({ reopened }) => reopened, isRare: true },
  { header: "Done", amount: ({ done, cancelled }) => done - cancelled },
  { header: "Cancelled", amount: ({ cancelled }) => cancelled, isRare: true },
  { header: "Removed", amount: ({ removed }) => removed, isRare: true },
  { header: "Archived", amount: ({ archived }) => archived, isRare: true },
  { header: "Uncommitted", amount: ({ uncommitted }) => uncommitted, isRare: true },
  { header: "Open", amount: ({ open }) => open },
];

interface Overview {
  /** The projects that changed or may have, with the most done first. */
  changed: ProjectSummary[];
  header: string[];
  rows: string[][];
  /** On what the table leaves out. */
  remarks: string[];
}

function buildOverview({ summary = [] }: LogAnswer): Overview {
  const hasChanged = (entry: ProjectSummary): boolean =>
    entry.open_before === null ||
    [entry.added, entry.reopened, entry.done, entry.removed, entry.removed_done, entry.uncommitted].some(Boolean);
  const changed = summary.filter(hasChanged).sort((a, b) => b.done - b.cancelled - (a.done - a.cancelled));
  const columns = COLUMNS.filter(({ amount, isRare }) => !isRare || changed.some(amount));
  const rows = changed.map((entry) => [entry.project, ...columns.map((column) => cell(column, [entry]))]);
  if (changed.length > 1) rows.push(["Total", ...columns.map((column) => cell(column, changed))]);

  const quiet = summary.filter((entry) => !hasChanged(entry));
  const quietOpen = sum(quiet, ({ open }) => open ?? 0);
  const removedDone = sum(summary, ({ removed_done }) => removed_done);
  const remarks = [
    removedDone &&
      `The table leaves out ${plural(removedDone, "removed task that was", "removed tasks that were")} done.`,
    quiet.length && `Unchanged: ${plural(quiet.length, "project")} with ${plural(quietOpen, "open task")}.`,
  ].filter((remark) => typeof remark === "string");
  return { changed, header: ["Project", ...columns.map(({ header }) => header)], rows, remarks };
}

/** Where history has a gap, a count of events is the least that happened: "3+", or "?" for none. */
function cell({ header, amount }: Column, entries: ProjectSummary[]): string {
  if (entries.some((entry) => amount(entry) === null)) return "?";
  const total = sum(entries, (entry) => amount(entry) ?? 0);
  if (header === "Uncommitted") return total > 0 ? `+${total}` : `${total}`;
  if (header === "Open" || entries.every(({ open_before }) => open_before !== null)) return `${total}`;
  return total ? `${total}+` : "?";
}

export function summaryLines(answer: LogAnswer, dayOf: DayOf): string[] {
  const { changed, header, rows, remarks } = buildOverview(answer);
  const columns = header.map((name, index) => ({
    header: name,
    text: (row: string[]) => row[index] ?? "",
    ...(index === 0 ? { shrinksTo: 12 } : { alignRight: true }),
  }));
  const finished = changed
    .filter((entry) => entry.finished.length)
    .map((entry) => fit(`Finished in ${entry.project}: ${listSome(entry.finished, MOST_NAMED)}`));
  return [
    ...(rows.length ? [...tableLines(rows, columns), ""] : []),
    ...(finished.length ? [...finished, ""] : []),
    totalsLine(answer, dayOf),
    ...remarks,
    ...gapLines(answer),
  ];
}

export function summaryMarkdown(answer: LogAnswer, { blocked, next, features }: Outlook, dayOf: DayOf): string[] {
  const { changed, header, rows, remarks } = buildOverview(answer);
  const cells = rows.map(([project = "", ...amounts]) => [escaped(project), ...amounts]);
  const done = groupBy(
    answer.events.filter(({ event, cancelled }) => event === "done" && !cancelled),
    ({ project }) => project,
  );
  const picks = picksInOrder(next).map((item) => `- ${describeTask(item)}`);
  return [
    "# Summary",
    "",
    totalsLine(answer, dayOf),
    ...gapMarkdown(answer),
    ...(rows.length ? ["", ...table(header, cells)] : []),
    ...(remarks.length ? ["", remarks.join(" ")] : []),
    ...section(
      "Done",
      changed.flatMap((entry) => doneLines(entry, done.get(entry.project) ?? [], features)),
    ),
    ...section("Blocked now", blockedLines(blocked, changed)),
    ...section("Next", next.why_none ? [next.why_none] : picks),
  ];
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? ["", `## ${title}`, "", ...lines] : [];
}

/** Work in a feature goes by the feature, and other work by its latest tasks. */
function doneLines({ project, finished }: ProjectSummary, events: TaskEvent[], features: Feature[]): string[] {
  if (events.length === 0) return [];
  const titles = new Map(features.filter((own) => own.project === project).map(({ name, title }) => [name, title]));
  const label = (name: string): string => {
    const title = titles.get(name);
    // "Epic 1" adds nothing to "epic-1".
    return title && !name.toLowerCase().endsWith(title.toLowerCase().replaceAll(" ", "-"))
      ? `${code(name)} ${shortTitle(title)}`
      : code(name);
  };
  const latest = uniqueBy(events.toReversed(), ({ uid }) => uid);
  const byFeature = groupBy(latest, ({ feature }) => feature);
  const finishedNames = new Set(finished.map(unarchivedName));
  const advanced = [...byFeature]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([name, own]) =>
      name === undefined || finishedNames.has(unarchivedName(name))
        ? []
        : `${plural(own.length, "task")} done in ${label(name)}`,
    );
  const lines = [
    ...firstFew(
      finished.map((name) => `Finished ${label(name)}`),
      MOST_NAMED,
      "more finished feature",
    ),
    ...firstFew(advanced, MOST_TITLES, "more feature"),
    ...firstFew(
      (byFeature.get(undefined) ?? []).map(({ title }) => `Done: ${shortTitle(title)}`),
      MOST_TITLES,
      "more task",
    ),
  ];
  return [`- **${escaped(project)}**`, ...lines.map((line) => `  - ${line}`)];
}

function firstFew(lines: string[], most: number, noun: string): string[] {
  return lines.length > most + 1 ? [...lines.slice(0, most), `and ${plural(lines.length - most, noun)}`] : lines;
}

/** Those of projects that changed come first, as the others may have been given up. */
function blockedLines(blocked: Item[], changed: ProjectSummary[]): string[] {
  if (blocked.length === 0) return ["No task is marked as blocked."];
  const names = new Set(changed.map(({ project }) => project));
  const sorted = blocked.toSorted((a, b) => Number(names.has(b.project)) - Number(names.has(a.project)));
  return firstFew(sorted.map(describeTask), MOST_BLOCKED, "more task").map((line) => `- ${line}`);
}

function describeTask({ uid, title }: Item): string {
  return `${code(uid)} ${shortTitle(title)}`;
}

function shortTitle(title: string): string {
  return inertTitle(shorten(title, TITLE_LENGTH));
}
