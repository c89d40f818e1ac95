import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { gitNoteLines } from "../git/project-repositories.js";
import type { TaskEvent } from "../history/events.js";
import { loadHistory } from "../history/load-history.js";
import { mapFewAtOnce } from "../support/async.js";
import { CtxError } from "../support/errors.js";
import { calendarIn, DAY_MS, localTimeZone, timestamp } from "../support/time.js";

export interface LogQuery {
  since?: string;
  until?: string;
  project?: ProjectNames;
}

export interface LogAnswer {
  /** A day or a moment, both included. Null for no bound. */
  since: string | null;
  until: string | null;
  timezone: string;
  /** Oldest first. */
  events: TaskEvent[];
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
  const histories = await mapFewAtOnce(projects, (project) => loadHistory(new PartInputs(portfolio, project)));
  const measured = (at: string, bound: string): string => (isDay(bound) ? dayOf(at) : at);
  const events = histories
    .flatMap((history) => history.events)
    .filter(({ at }) => (!since || measured(at, since) >= since) && (!until || measured(at, until) <= until))
    .sort((a, b) => (a.at === b.at ? 0 : a.at < b.at ? -1 : 1));
  return { since, until, timezone, events, notes: gitNoteLines(histories.flatMap(({ notes }) => notes)) };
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
