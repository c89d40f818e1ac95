import { decode } from "../../lists/markdown/decode.js";
import type { Problem } from "../../support/diagnostic.js";
import { report } from "./problems.js";

export const CONFLICT_MARKER = /^(?:<{7}|={7}|\|{7}|>{7})(?: |$)/;

export async function readText(bytes: Buffer, problems: Problem[]): Promise<string> {
  const { text, legacyEncoding } = await decode(bytes);
  if (legacyEncoding)
    report(problems, "legacy-encoding", 1, `not Unicode, so it was read as ${legacyEncoding}; save it as UTF-8`);
  return text;
}

export function reportConflict(problems: Problem[], line: number): void {
  report(problems, "merge-conflict", line, "unresolved merge conflict; a task that is on both sides is listed once");
}

/** The text itself or, with a merge conflict, ours and then theirs. Each keeps the line numbers of the whole. */
export function sidesOf(text: string, problems: Problem[]): [string, ...string[]] {
  if (!text.includes("<<<<<<<")) return [text];
  const ours: string[] = [];
  const theirs: string[] = [];
  /** The first sign of the marker that the line lies after. */
  let part = ">";
  for (const line of text.split("\n")) {
    const isMarker = CONFLICT_MARKER.test(line) && (part !== ">" || line[0] === "<");
    if (isMarker) part = line[0] as string;
    if (isMarker && part === "<") reportConflict(problems, ours.length + 1);
    ours.push(!isMarker && "><".includes(part) ? line : "");
    theirs.push(!isMarker && ">=".includes(part) ? line : "");
  }
  return [ours.join("\n"), theirs.join("\n")];
}

/** All of the first side, and from the second what has a key that the first lacks. */
export function joinSides<T>([ours = [], theirs = []]: T[][], keyOf: (value: T) => string): T[] {
  if (theirs.length === 0) return ours;
  const known = new Set(ours.map(keyOf));
  return [...ours, ...theirs.filter((value) => !known.has(keyOf(value)))];
}
