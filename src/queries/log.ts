import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import type { ProjectCheckout } from "../git/project-repositories.js";
import { type GitNote, gitNoteLines } from "../git/project-repositories.js";
import type { TaskEvent } from "../history/events.js";
import { loadHistory } from "../history/load-history.js";
import { mapFewAtOnce } from "../support/async.js";
import { uniqueBy } from "../support/collections.js";
import { CtxError } from "../support/errors.js";
import { calendarIn, DAY_MS, localTimeZone, timestamp } from "../support/time.js";
import { type Period, type ProjectSummary, summarizeProject } from "./log-summary.js";
import { outlinePart } from "./outline.js";

export interface LogQuery {
  since?: string;
  until?: string;
  project?: ProjectNames;

  summary?: boolean;
}

export interface LogAnswer {
  /** A day or a moment, both included. Null for no bound. */
  since: string | null;
  until: string | null;
  timezone: string;
  /** Oldest first. */
  events: TaskEvent[];
  /** The projects in which more may have happened than `events` holds. */
  gaps: GitNote[];
  /** Only when it is asked for. */
  summary?: ProjectSummary[];
  notes: string[];
}

const UNIT_MS: Record<string, number> = { h: DAY_MS / 24, d: DAY_MS, w: 7 * DAY_MS };

export async function logOf(portfolio: Portfolio, query: LogQuery): Promise<LogAnswer> {
  const timezone = portfolio.workspace.config.timezone ?? localTimeZone();
  const dayOf = calendarIn(portfolio.workspace.config.timezone);
  const until = boundOf("until", query.until ?? "all", dayOf);
  // Without --since, the week is the one before --until.
  const weekBefore =
    until && !isDay(until)
      ? timestamp(Date.parse(until) - 7 * DAY_MS)
      : until && timestamp(Date.parse(until) - 6 * DAY_MS).slice(0, 10);
  const since = query.since === undefined && weekBefore ? weekBefore : boundOf("since", query.since ?? "7d", dayOf);
  if (since && until && isDay(since) === isDay(until) && since > until)
    throw new CtxError("bad-argument", `since (${since}) is later than until (${until}).`);
  const projects = projectsWithin(portfolio, query.project);
  const measured = (at: string, bound: string): string => (isDay(bound) ? dayOf(at) : at);
  const period: Period = {
    startsAfter: (at) => since !== null && measured(at, since) < since,
    endsBefore: (at) => until !== null && measured(at, until) > until,
  };
  const logs = await mapFewAtOnce(projects, async (project) => {
    const inputs = new PartInputs(portfolio, project);
    const { events, notes } = await loadHistory(inputs);
    const gaps = await findGaps(inputs, notes, period, dayOf);
    const history = { events, hasGap: gaps.length > 0, isShallow: notes.some(({ reason }) => SHALLOW.test(reason)) };
    const summary = query.summary ? await summarizeProject(inputs, history, period) : undefined;
    return { events, notes, gaps, summary };
  });
  const events = logs
    .flatMap((log) => log.events)
    .filter(({ at }) => !period.startsAfter(at) && !period.endsBefore(at))
    .sort((a, b) => (a.at === b.at ? 0 : a.at < b.at ? -1 : 1));
  return {
    since,
    until,
    timezone,
    events,
    gaps: logs.flatMap(({ gaps }) => gaps),
    ...(query.summary && { summary: logs.flatMap(({ summary }) => summary ?? []) }),
    notes: gitNoteLines(logs.flatMap(({ notes }) => notes)),
  };
}

// Reasons that `forEachLine` gives. The others, such as a detached HEAD, hide no event.
const NO_HISTORY = /^no history/;
const MISSING_VERSIONS = /^history has gaps/;
const SHALLOW = /^history starts where/;

/** The notes that bear on the period. */
async function findGaps(
  inputs: PartInputs,
  notes: GitNote[],
  period: Period,
  dayOf: (moment: string) => string,
): Promise<GitNote[]> {
  const gaps: GitNote[] = [];
  for (const note of uniqueBy(notes, ({ reason }) => reason)) {
    if (MISSING_VERSIONS.test(note.reason)) gaps.push(note);
    else if (NO_HISTORY.test(note.reason) && (await inputs.part(outlinePart)).hasLists) gaps.push(note);
    else if (SHALLOW.test(note.reason)) {
      const start = await findShallowStart((await inputs.checkout()) as ProjectCheckout);
      if (!period.startsAfter(start)) gaps.push({ ...note, reason: `the shallow clone starts on ${dayOf(start)}` });
    }
  }
  return gaps;
}

/** The moment after which a shallow clone has every commit. */
async function findShallowStart({ repository, head }: ProjectCheckout): Promise<string> {
  const { listCommits } = await import("../git/commits.js");
  const commits = await listCommits(repository.top, "topology", (await head()).shallow);
  return timestamp(Math.max(0, ...commits.flatMap(({ authoredAt, committedAt }) => [authoredAt, committedAt])));
}

function isDay(bound: string): boolean {
  return bound.length === 10;
}

function boundOf(name: string, typed: string, dayOf: (moment: number) => string): string | null {
  if (typed === "all") return null;
  if (typed === "today" || typed === "yesterday") return dayOf(Date.now() - (typed === "today" ? 0 : DAY_MS));
  const [, amount, unit = ""] = /^(\d{1,6})([hdw])$/.exec(typed) ?? [];
  if (amount) return timestamp(Math.max(0, Date.now() - Number(amount) * (UNIT_MS[unit] as number)));
  const moment = Date.parse(typed);
  if (isDay(typed) && moment >= 0 && timestamp(moment).startsWith(typed)) return typed;
  if (/^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.test(typed) && moment >= 0) return timestamp(moment);
  throw new CtxError(
    "bad-argument",
    `${name} must be a span such as 7d, 2w or 12h, a day such as 2026-01-05, today, yesterday or all, not "${typed}".`,
  );
}
