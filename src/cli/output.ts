import picocolors from "picocolors";
import { SCHEMA_VERSION } from "../backlog/backlog.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { onNotice } from "../support/messages.js";
import { cut, printable } from "../support/text.js";

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
const isTerminal = (stream: NodeJS.WriteStream): boolean => Boolean(stream.isTTY) && TERM !== "dumb";

export const colors = picocolors.createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(process.stdout)),
);

onNotice((message) => warn(printable(message)));

export function print(...lines: string[]): void {
  printLines(lines);
}

export function printLines(lines: readonly string[]): void {
  clearProgress();
  if (lines.length) process.stdout.write(`${lines.join("\n")}\n`);
}

export function warn(...lines: string[]): void {
  clearProgress();
  if (lines.length) process.stderr.write(`${lines.join("\n")}\n`);
}

export function printJson(value: object): void {
  print(jsonText(value));
}

/** One object with `schema_version`: indented for a person, compact for a program. */
export function jsonText(value: object): string {
  const json = JSON.stringify({ schema_version: SCHEMA_VERSION, ...value }, null, process.stdout.isTTY ? 2 : undefined);
  // JSON lets these through, and a terminal obeys them.
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

let fromHere = (file: string): string => file;

/** Says how a `file` of an answer, which starts from the workspace's root, is reached from where the user stands. */
export function showFilesWith(convert: (file: string) => string): void {
  fromHere = convert;
}

export function shownFile(file: string): string {
  return fromHere(file);
}

interface Place {
  file: string;
  line?: number;
  branch?: string;
}

/** "projects/shop/tasks.md:12 (on 001-a)". Markdown is pasted elsewhere, so its paths start from the workspace. */
export function placeOf({ file, line, branch }: Place): string {
  return `${file}${line ? `:${line}` : ""}${branch ? ` (on ${branch})` : ""}`;
}

/** The same, with a path that opens from where the user stands. */
export function shownPlace(place: Place): string {
  return placeOf({ ...place, file: shownFile(place.file) });
}

export function diagnosticLine(diagnostic: Diagnostic): string {
  return printable(`${shownPlace(diagnostic)}: ${diagnostic.message} (${diagnostic.code})`);
}

const FIRST_FEW = 5;

export function warnOfDiagnostics(diagnostics: readonly Diagnostic[], verbose: boolean | undefined): void {
  const shown = verbose ? diagnostics : diagnostics.slice(0, FIRST_FEW);
  if (shown.length) warn(shown.map(diagnosticLine).join("\n"));
  if (shown.length < diagnostics.length) warn(`… and ${diagnostics.length - shown.length} more; --verbose shows all`);
}

export function warnOfNotes(notes: readonly string[]): void {
  warn(...notes.map((note) => `note: ${printable(note)}`));
}

let nextProgressAt = Date.now() + 300;
let progressShown = false;

/** Shows one changing line on a terminal, once the work has taken long enough to wonder about. */
export function progress(verb: string): (done: number, total: number, name: string) => void {
  return (done, total, name) => {
    if (!isTerminal(process.stderr) || Date.now() < nextProgressAt) return;
    nextProgressAt = Date.now() + 80;
    progressShown = true;
    // Half the width, since a character may take two columns.
    const room = Math.max(0, Math.floor(((process.stderr.columns || 80) - 24) / 2));
    process.stderr.write(`\r\x1b[K${verb} ${done + 1}/${total} ${cut(printable(name), room)}`);
  };
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}
