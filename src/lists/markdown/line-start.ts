import { LIMITS } from "../../support/limits.js";

/** A `>` or a list marker. */
export interface Marker {
  kind: "quote" | "bullet" | "number";
  column: number;
  /** Where text inside it begins. */
  contentColumn: number;
}

export interface LineStart {
  markers: readonly Marker[];
  /** Where the text after the markers begins. */
  column: number;
  text: string;
}

const NO_MARKERS: readonly Marker[] = [];
const TOP_BULLET: readonly Marker[] = [{ kind: "bullet", column: 0, contentColumn: 2 }];
const MARKER = />|(?:[-*+]|\d{1,9}[.)])(?=[ \t\u3000]|$)/y;
const RULE = /^([-*_])[ \t]*\1[ \t]*\1[-*_ \t]*$/;

/** Splits "  > - [ ] a" into its markers and its text. It stops one marker past the nesting limit. */
export function readLineStart(line: string): LineStart {
  // Most lines are one of these two.
  if (startsText(line.charCodeAt(0))) return { markers: NO_MARKERS, column: 0, text: line.trimEnd() };
  if (line.startsWith("- ") && startsText(line.charCodeAt(2)))
    return { markers: TOP_BULLET, column: 2, text: line.slice(2).trimEnd() };
  let markers: Marker[] | undefined;
  let offset = 0;
  let column = 0;
  for (;;) {
    for (let width = 1; width > 0 && offset < line.length; offset += Math.sign(width)) {
      width = widthOf(line.charCodeAt(offset), column);
      column += width;
    }
    const last = markers?.at(-1);
    if (last && last.kind !== "quote" && offset < line.length && column - last.contentColumn < 4) {
      last.contentColumn = column;
    }
    MARKER.lastIndex = offset;
    if ((markers?.length ?? 0) > LIMITS.nesting || !MARKER.test(line)) break;
    if (line[offset + 2] === line[offset] && isRule(line.slice(offset))) break;
    const width = MARKER.lastIndex - offset;
    const kind = line[offset] === ">" ? "quote" : width === 1 ? "bullet" : "number";
    markers ??= [];
    markers.push({ kind, column, contentColumn: column + width + 1 });
    offset += width;
    column += width;
  }
  return { markers: markers ?? NO_MARKERS, column, text: line.slice(offset).trimEnd() };
}

/** "---", "* * *" */
export function isRule(text: string): boolean {
  return text.length < 200 && RULE.test(text);
}

/** The columns that a blank takes up, or 0 for any other character. */
function widthOf(code: number, column: number): number {
  if (code === 0x20) return 1;
  if (code === 0x09) return 4 - (column % 4);
  return code === 0x3000 ? 2 : 0;
}

/** Letters, "[" and "#", which no marker or indentation begins with. */
function startsText(code: number): boolean {
  return (code > 0x3e && code !== 0x3000) || code === 0x23;
}
