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
const TAB_WIDTH = 4;
/** Text this far in from a marker is indented code to Markdown. */
export const CODE_INDENT = 4;
/** The space of Chinese and Japanese. */
const WIDE_SPACE = "\u3000";
const RULE = /^([-*_])[ \t]*\1[ \t]*\1[-*_ \t]*$/;

/** Splits "  > - [ ] a" into its markers and its text. It stops one marker past the nesting limit. */
export function readLineStart(line: string): LineStart {
  // Most lines are one of these two.
  if (startsText(line.charAt(0))) return { markers: NO_MARKERS, column: 0, text: line.trimEnd() };
  if (line.startsWith("- ") && startsText(line.charAt(2)))
    return { markers: TOP_BULLET, column: 2, text: line.slice(2).trimEnd() };
  let markers: Marker[] | undefined;
  let offset = 0;
  let column = 0;
  for (;;) {
    for (
      let width = blankWidth(line.charAt(offset), column);
      width > 0;
      width = blankWidth(line.charAt(offset), column)
    ) {
      column += width;
      offset++;
    }
    const last = markers?.at(-1);
    if (last && last.kind !== "quote" && offset < line.length && column - last.contentColumn < CODE_INDENT) {
      last.contentColumn = column;
    }
    MARKER.lastIndex = offset;
    if ((markers?.length ?? 0) > LIMITS.nesting || !MARKER.test(line)) break;
    // "- - -" is a rule, and not three bullets.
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
function blankWidth(character: string, column: number): number {
  if (character === " ") return 1;
  if (character === "\t") return TAB_WIDTH - (column % TAB_WIDTH);
  return character === WIDE_SPACE ? 2 : 0;
}

/** True for letters, "[" and "#". Digits, markers and narrow blanks all sort no later than ">". */
function startsText(character: string): boolean {
  return (character > ">" && character !== WIDE_SPACE) || character === "#";
}
