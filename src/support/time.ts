import { getOrCreate } from "./collections.js";

export const DAY_MS = 86_400_000;

/** "2026-01-05T09:00:00Z" */
export function timestamp(milliseconds: number = Date.now()): string {
  // A commit can claim any date, also one that Date refuses.
  const moment = Math.min(milliseconds || 0, Date.UTC(9999, 0));
  return new Date(moment).toISOString().replace(/\.\d+Z$/, "Z");
}

export function localTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

const dayFormats = new Map<string | undefined, Intl.DateTimeFormat>();

/** Returns a function that gives a moment's calendar day, "2026-01-05", in `timeZone` or else the machine's. */
export function calendarIn(timeZone: string | undefined): (moment: string | number) => string {
  const format = getOrCreate(
    dayFormats,
    timeZone,
    () => new Intl.DateTimeFormat("sv-SE", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" }),
  );
  const days = new Map<string | number, string>();
  return (moment) => {
    const day = days.get(moment) ?? format.format(new Date(moment));
    days.set(moment, day);
    return day;
  };
}

/** "2026-01-05", and not "2026-02-30". */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && timestamp(Date.parse(text)).startsWith(text);
}

/** From one calendar day to another. */
export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}

/** "today", "yesterday" or "3 days ago", from two calendar days. */
export function daysAgoInWords(day: string, today: string): string {
  const days = daysBetween(day, today);
  return days > 1 ? `${days} days ago` : days === 1 ? "yesterday" : "today";
}

/** Answers questions about the present moment, and remembers when the first of its answers will change. */
export class Clock {
  readonly now: number;
  validUntil = Number.MAX_SAFE_INTEGER;

  constructor(now: number) {
    this.now = now;
  }

  holdUntil(moment: number): void {
    this.validUntil = Math.min(this.validUntil, moment);
  }

  hasPassed(moment: number): boolean {
    if (moment > this.now) this.holdUntil(moment);
    return moment <= this.now;
  }

  /** The calendar day. Every time zone starts its days at a quarter of an hour. */
  today(timeZone: string | undefined): string {
    const quarter = DAY_MS / 96;
    const dayOf = calendarIn(timeZone);
    let end = Math.floor(this.now / quarter + 1) * quarter;
    while (dayOf(end) === dayOf(this.now)) end += quarter;
    this.holdUntil(end);
    return dayOf(this.now);
  }

  /** In whole days. */
  daysSince(moment: number): number {
    const days = Math.floor((this.now - moment) / DAY_MS);
    this.holdUntil(moment + (days + 1) * DAY_MS);
    return days;
  }
}
