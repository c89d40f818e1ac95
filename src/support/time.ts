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

/** Returns a function that gives a moment's calendar day, "2026-01-05", in `timeZone` or else the machine's. */
export function calendarIn(timeZone: string | undefined): (moment: string | number) => string {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  const days = new Map<string | number, string>();
  return (moment) => {
    const day = days.get(moment) ?? format.format(new Date(moment));
    days.set(moment, day);
    return day;
  };
}

/** "today", "yesterday" or "3 days ago", from two calendar days. */
export function daysAgoInWords(day: string, today: string): string {
  const days = Math.round((Date.parse(today) - Date.parse(day)) / DAY_MS);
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

  /** In whole days. */
  daysSince(moment: number): number {
    const days = Math.floor((this.now - moment) / DAY_MS);
    this.holdUntil(moment + (days + 1) * DAY_MS);
    return days;
  }
}
