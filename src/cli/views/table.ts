import { once } from "../../support/async.js";
import { sum } from "../../support/collections.js";
import { cut, printable } from "../../support/text.js";
import { colors } from "../output.js";

export interface Column<T> {
  header: string;
  text(row: T): string;
  paint?(text: string, row: T): string;
  alignRight?: boolean;
  /** It may be narrowed to this many columns when the terminal is too small. */
  shrinksTo?: number;
  /** It holds uids, whose last part is kept when they are cut. */
  holdsUids?: boolean;
  /** It is dropped when the terminal is too small even then. */
  optional?: boolean;
}

const GAP = "  ";
const ASCII = /^[ -~]*$/;

/** In a pipe nothing is cut, unless COLUMNS asks for it. */
export function terminalWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Number(process.env.COLUMNS) || Infinity;
}

// Setting it up takes a seventh of a cached `ctx next`. The bundler runs a required module only at the first call.
const stringWidth = once(() => (require("string-width") as typeof import("string-width")).default);

function widthOf(text: string): number {
  return ASCII.test(text) ? text.length : stringWidth()(text);
}

/** A repository's text, safe to print and at most `width` columns wide. */
export function fit(text: string, width = terminalWidth()): string {
  // No sensible text has more than a few units to the column, and measuring is slow.
  const safe = cut(printable(text), width * 12);
  if (width === Infinity || widthOf(safe) <= width) return safe;
  if (ASCII.test(safe)) return `${safe.slice(0, Math.max(width - 1, 0))}…`;
  let kept = "";
  let used = 1;
  for (const { segment } of new Intl.Segmenter().segment(safe)) {
    used += widthOf(segment);
    if (used > width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** "shop#001-chec…/T014" */
export function fitUid(uid: string, width: number): string {
  const key = /[#/][^#/]{1,24}$/.exec(printable(uid))?.[0] ?? "";
  const room = width - widthOf(key);
  return room > 1 ? fit(printable(uid).slice(0, -key.length || undefined), room) + key : fit(uid, width);
}

export function tableLines<T>(rows: readonly T[], all: Column<T>[], available = terminalWidth()): string[] {
  const measured = all.flatMap((column, index) => {
    const texts = rows.map((row) => cut(printable(column.text(row)), available * 12));
    const isFree = index === all.length - 1 && available === Infinity && !column.alignRight;
    const width = isFree
      ? 0
      : texts.reduce((most, text) => Math.max(most, widthOf(cut(text, 2000))), widthOf(column.header));
    return texts.some(Boolean) ? [{ column, texts, width }] : [];
  });
  const columns = narrowed(measured, available);
  const line = (
    cellOf: (entry: (typeof columns)[number]) => string,
    paint: (text: string, column: Column<T>) => string,
  ): string =>
    columns
      .map((entry, index) => {
        const fitted = entry.column.holdsUids ? fitUid : fit;
        const text = available === Infinity ? cellOf(entry) : fitted(cellOf(entry), entry.width);
        const isLast = index === columns.length - 1 && !entry.column.alignRight;
        const padding = isLast ? "" : " ".repeat(Math.max(0, entry.width - widthOf(text)));
        return entry.column.alignRight ? padding + paint(text, entry.column) : paint(text, entry.column) + padding;
      })
      .join(GAP)
      .trimEnd();
  const header = columns.some(({ column }) => column.header)
    ? [
        line(
          ({ column }) => column.header,
          (text) => text && colors.dim(text),
        ),
      ]
    : [];
  return [
    ...header,
    ...rows.map((row, index) =>
      line(
        ({ texts }) => texts[index] as string,
        (text, column) => (text && column.paint?.(text, row)) || text,
      ),
    ),
  ];
}

/** Drops optional columns from the right while the rest cannot fit, then takes from the widest. */
function narrowed<T, E extends { column: Column<T>; width: number }>(entries: E[], available: number): E[] {
  const floorOf = ({ column, width }: E): number => Math.min(width, column.shrinksTo ?? width);
  const total = (widthOf: (entry: E) => number): number => sum(entries, widthOf) + GAP.length * (entries.length - 1);
  const spare = entries.findLast(({ column }) => column.optional);
  if (spare && total(floorOf) > available)
    return narrowed(
      entries.filter((entry) => entry !== spare),
      available,
    );
  while (total(({ width }) => width) > available) {
    const flexible = entries.filter((entry) => entry.width > floorOf(entry));
    const widest = (flexible.length ? flexible : entries).reduce((a, b) =>
      b.width - floorOf(b) > a.width - floorOf(a) || (!flexible.length && b.width > a.width) ? b : a,
    );
    if (widest.width <= 1) break;
    widest.width--;
  }
  return entries;
}
