import { gitNoteLines } from "../../git/project-repositories.js";
import { EVENT_KINDS, type TaskEvent } from "../../history/events.js";
import { code, escaped, inertTitle } from "../../lists/markdown/escape.js";
import type { LogAnswer } from "../../queries/log.js";
import { count, groupBy } from "../../support/collections.js";
import { byCodePoint, printable } from "../../support/text.js";
import { colors } from "../output.js";
import { fit, tableLines, terminalWidth } from "./table.js";

export type DayOf = (moment: string) => string;

const wordOf = ({ event, cancelled }: TaskEvent): string => (cancelled ? "cancelled" : event);
const shortUid = ({ uid, project }: TaskEvent): string => uid.slice(project.length + 1);

/** By day and project. A task that arrived already ticked is shown once, as done. */
function grouped(events: TaskEvent[], dayOf: DayOf): [day: string, projects: [string, TaskEvent[]][]][] {
  const doneIn = new Set(events.filter(({ event }) => event === "done").map(({ uid, commit }) => `${commit} ${uid}`));
  const shown = events.filter(({ event, uid, commit }) => event !== "added" || !doneIn.has(`${commit} ${uid}`));
  return [...groupBy(shown, ({ at }) => dayOf(at))].map(([day, own]) => [
    day,
    [...groupBy(own, ({ project }) => project)].sort(([a], [b]) => byCodePoint(a, b)),
  ]);
}

/** "3 added, 2 done since 2026-01-05." */
export function totalsLine({ events, gaps, since, until }: LogAnswer, dayOf: DayOf): string {
  const day = (bound: string): string => (bound.length > 10 ? dayOf(bound) : bound);
  const span = `${since ? ` since ${day(since)}` : ""}${until ? ` until ${day(until)}` : ""}`;
  const counts = [...EVENT_KINDS, "cancelled"].map(
    (word) => [count(events, (event) => wordOf(event) === word), word] as const,
  );
  const parts = counts.filter(([amount]) => amount).map(([amount, word]) => `${amount} ${word}`);
  if (gaps.length === 0) return `${parts.join(", ") || "No task was added, done, reopened or removed"}${span}.`;
  return parts.length ? `At least ${parts.join(", ")}${span}.` : `Git cannot tell what was done${span}.`;
}

const GAPS_HEADING = "Some history is missing:";

export function gapLines({ gaps }: LogAnswer): string[] {
  return gaps.length ? [GAPS_HEADING, ...gitNoteLines(gaps).map((line) => `  ${printable(line)}`)] : [];
}

export function gapMarkdown({ gaps }: LogAnswer): string[] {
  return gaps.length ? ["", GAPS_HEADING, "", ...gitNoteLines(gaps).map((line) => `- ${escaped(line)}`)] : [];
}

export function logLines(answer: LogAnswer, dayOf: DayOf): string[] {
  const rows = (events: TaskEvent[]): string[] =>
    tableLines<TaskEvent>(
      events,
      [
        {
          header: "",
          text: (event) => wordOf(event).padEnd(8),
          paint: (text, { event }) => (event === "done" ? colors.green(text) : colors.dim(text)),
        },
        { header: "", text: shortUid, shrinksTo: 36, holdsUids: true },
        { header: "", text: ({ title }) => title, shrinksTo: 14 },
      ],
      terminalWidth() - 4,
    );
  const days = grouped(answer.events, dayOf).flatMap(([day, projects]) => [
    colors.bold(day),
    ...projects.flatMap(([project, events]) => [fit(`  ${project}`), ...rows(events).map((row) => `    ${row}`)]),
    "",
  ]);
  return [...days, totalsLine(answer, dayOf), ...gapLines(answer)];
}

export function logMarkdown(answer: LogAnswer, dayOf: DayOf): string[] {
  const days = grouped(answer.events, dayOf).flatMap(([day, projects]) => [
    "",
    `## ${day}`,
    ...projects.flatMap(([project, events]) => [
      "",
      `### ${escaped(project)}`,
      "",
      ...events.map((event) => `- **${wordOf(event)}** ${code(shortUid(event))} ${inertTitle(event.title)}`),
    ]),
  ]);
  return [totalsLine(answer, dayOf), ...gapMarkdown(answer), ...days];
}
