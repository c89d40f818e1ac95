import { shorten } from "../support/text.js";

/** An answer goes out twice, as text and as structured content, and the two together should stay under 25 kB. */
const ANSWER_BYTES = 11_500;
const LIST_BYTES = 9_500;

/** Ever tighter bounds on the length of lists and of texts. */
const BOUNDS = [
  [60, 4000],
  [20, 1500],
  [8, 500],
  [3, 300],
  [1, 120],
] as const;

const CUT_SHORT =
  "Long lists or texts were cut short. The whole is in the file that the answer names, or in the matching ctx command with --json.";

const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(JSON.stringify(value)));

export interface Page<T> {
  entries: T[];
  total: number;
  offset: number;
  next_offset: number | null;
  more?: string;
}

/** As many entries from `offset` on as were asked for and fit, and always at least one. */
export function pageOf<T>(
  all: readonly T[],
  { offset = 0, limit = 200 }: { offset?: number; limit?: number },
): Page<T> {
  const entries: T[] = [];
  let bytes = 0;
  for (const entry of all.slice(offset, offset + limit)) {
    bytes += sizeOf(entry);
    if (bytes > LIST_BYTES && entries.length) break;
    entries.push(entry);
  }
  const end = offset + entries.length;
  if (end >= all.length) return { entries, total: all.length, offset, next_offset: null };
  return {
    entries,
    total: all.length,
    offset,
    next_offset: end,
    more: `${all.length - end} more: call again with offset ${end}.`,
  };
}

/** The answer itself if it is small enough, else one with shorter lists and texts that says so. */
export function withinBudget<T extends { more?: string }>(answer: T): T {
  let result = answer;
  for (const [entries, length] of BOUNDS) {
    if (sizeOf(result) <= ANSWER_BYTES) break;
    // A page keeps its entries, or next_offset would skip some.
    const fields = Object.entries(answer).map(([key, value]) => [
      key,
      clipped(value, entries, length, "next_offset" in answer && key !== "notes"),
    ]);
    result = { ...Object.fromEntries(fields), more: [answer.more, CUT_SHORT].filter(Boolean).join(" ") };
  }
  return result;
}

function clipped(value: unknown, entries: number, length: number, keepsEntries = false): unknown {
  if (typeof value === "string") return shorten(value, length);
  if (Array.isArray(value))
    return value.slice(0, keepsEntries ? undefined : entries).map((entry) => clipped(entry, entries, length));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, clipped(field, entries, length)]));
}
