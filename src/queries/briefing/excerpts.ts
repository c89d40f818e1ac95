import { sum } from "../../support/collections.js";
import { cut, listSome, shorten } from "../../support/text.js";
import type { Passage } from "./definitions.js";

export interface Excerpt {
  title: string;
  /** As it stands in the file, from `line` on. */
  text: string;
  file: string;
  line: number;
  /** Where it was cut short: the first line that is not whole in `text`. */
  continues_at?: number;
}

export interface Quote extends Passage {
  file: string;
  /** All of its file. */
  lines: readonly string[];
}

const TOTAL_BYTES = 6000;
const MOST_EXCERPTS = 16;
const LONGEST_TITLE = 120;
/** A blank line, a rule, or a heading with nothing under it. */
const EMPTY_END = /^\s*(?:-{3,}|#+ .*)?\s*$/;

/** The most important quotes come first. Each line is quoted once, and all together keep to the limit. */
export function fitExcerpts(quotes: readonly Quote[]): { context: Excerpt[]; notes: string[] } {
  const whole = joinQuotes(quotes.map(trimQuote).filter(({ line, endLine }) => line <= endLine));
  const context = whole.slice(0, MOST_EXCERPTS).map(({ title, file, line, endLine, lines }): Excerpt => {
    return { title: shorten(title, LONGEST_TITLE), text: lines.slice(line - 1, endLine).join("\n"), file, line };
  });
  // The short ones stay whole, and the long ones share what is left.
  let room = TOTAL_BYTES - sum(context, ({ title }) => Buffer.byteLength(title));
  for (const [index, excerpt] of context.toSorted((a, b) => bytesIn(a) - bytesIn(b)).entries()) {
    cutExcerpt(excerpt, Math.floor(room / (context.length - index)));
    room -= bytesIn(excerpt);
  }
  const rest = whole.slice(MOST_EXCERPTS).map(({ file, line }) => `${file.split("/").at(-1)}:${line}`);
  return { context, notes: rest.length ? [`There was no room to quote ${listSome(rest, MOST_EXCERPTS)}.`] : [] };
}

function trimQuote(quote: Quote): Quote {
  let { line, endLine } = quote;
  while (line <= endLine && !quote.lines[line - 1]?.trim()) line++;
  while (line < endLine && EMPTY_END.test(quote.lines[endLine - 1] ?? "")) endLine--;
  return {
    ...quote,
    line,
    endLine: line === endLine && /^(?:-{3,}|#+ \D*)$/.test(quote.lines[line - 1] ?? "") ? 0 : endLine,
  };
}

/** Those that overlap become one, and so do neighbours under one title. */
function joinQuotes(quotes: readonly Quote[]): Quote[] {
  const joined: Quote[] = [];
  for (const quote of quotes) {
    const touching = joined.filter(({ file, title, line, endLine, lines }) => {
      const [start, end] = [Math.max(line, quote.line), Math.min(endLine, quote.endLine)];
      const isNeighbour = (): boolean =>
        title === quote.title &&
        !lines
          .slice(end, start - 1)
          .join("")
          .trim();
      return file === quote.file && (start <= end || isNeighbour());
    });
    const all = [...touching, quote].sort((a, b) => a.line - b.line);
    const merged = { ...(all[0] as Quote), endLine: Math.max(...all.map(({ endLine }) => endLine)) };
    joined[touching[0] ? joined.indexOf(touching[0]) : joined.length] = merged;
    for (const other of touching.slice(1)) joined.splice(joined.indexOf(other), 1);
  }
  return joined;
}

function cutExcerpt(excerpt: Excerpt, bytes: number): void {
  if (bytesIn(excerpt) <= bytes) return;
  const { read } = new TextEncoder().encodeInto(excerpt.text, new Uint8Array(Math.max(bytes, 0)));
  const start = cut(excerpt.text, read);
  const lineEnd = start.lastIndexOf("\n");
  excerpt.continues_at = excerpt.line + start.split("\n").length - 1;
  // It ends with a whole line, unless that would lose most of it.
  excerpt.text = lineEnd > start.length / 2 ? start.slice(0, lineEnd).trimEnd() : start;
}

function bytesIn({ text }: Excerpt): number {
  return Buffer.byteLength(text);
}
