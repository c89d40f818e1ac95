import type { Priority } from "../../lists/task-list.js";
import { LIMITS } from "../../support/limits.js";
import { shorten } from "../../support/text.js";

export type Values = Record<string, unknown>;

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const COLOUR_CODE = /\x1b\[[\d;]{0,64}m/g;
const NEEDS_TIDYING = /[^\x21-\x7e ]| {2}|^ | $/;

/** A string or number as one line of text. Undefined for anything else, and where nothing is left. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  if (typeof value !== "string") return undefined;
  const line = NEEDS_TIDYING.test(value)
    ? value
        .replace(COLOUR_CODE, "")
        .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
        .trim()
    : value;
  return shorten(line, LIMITS.headingLength) || undefined;
}

/** A list of texts, or a single one that stands for a list. */
export function textsOf(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map(textOf).filter((text) => text !== undefined);
}

/** In milliseconds. Trackers write UTC, also where they do not say so: "2026-01-05 09:00". */
export function momentOf(value: unknown): number | undefined {
  return (typeof value === "string" && Date.parse(value.replace(/^([\d-]{10})[ T]([\d:]+)$/, "$1T$2Z"))) || undefined;
}

const PRIORITIES: [Priority, RegExp][] = [
  ["P1", /^(?:critical|urgent|high(?:est)?)$/i],
  ["P2", /^(?:medium|normal)$/i],
  ["P3", /^low(?:est)?$/i],
];

export function priorityOfWord(value: unknown): Priority | undefined {
  const word = textOf(value);
  return word === undefined ? undefined : PRIORITIES.find(([, pattern]) => pattern.test(word))?.[0];
}

/** "In Progress", "in_progress" and "in-progress" are all "in-progress". */
export function laneOf(status: string): string {
  return status.toLowerCase().replace(/[ _]/g, "-");
}

/** "reset-password" is "Reset password". */
export function titleOfSlug(slug: string): string {
  const words = slug.replace(/[-_]+/g, " ").trim() || slug;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The long fields of a record, for `ctx show`. `headings` is by key; the field whose heading is empty gets none. */
export function describe(values: Values | undefined, headings: Record<string, string>): string {
  return Object.entries(headings)
    .flatMap(([key, heading]) => {
      const text = [values?.[key]]
        .flat()
        .filter((part) => typeof part === "string")
        .join("\n")
        .trim();
      return text ? [heading ? `${heading}:\n${text}` : text] : [];
    })
    .join("\n\n")
    .replaceAll("\r\n", "\n");
}

/** Pads numbers, so that comparing the results puts "7" before "7.1" and "10". */
export function numericOrder(text: string): string {
  return text.replace(/\d+/g, (digits) => digits.replace(/^0+/, "").padStart(12, "0"));
}

export function sortedBy<T>(values: Iterable<T>, keyOf: (value: T) => string): T[] {
  return Array.from(values, (value) => ({ value, key: keyOf(value) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ value }) => value);
}
