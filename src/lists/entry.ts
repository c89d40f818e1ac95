import { LETTER_OR_DIGIT } from "./letters.js";
import { withoutComments } from "./markdown/inline-comments.js";
import type { Checkbox, Heading, ProseLine } from "./markdown/outline.js";
import type { TitlePrefix } from "./title-prefix.js";

interface EntryText {
  /** What stands in its box, or the sign that does for one. */
  mark: string;
  text: string;
  prefix: TitlePrefix;
  /** The heading above it. */
  heading?: Heading;
  /** What a table says about it, written as lines under a task are: "Status: Done". */
  cells?: string[];
}

/** A piece of Markdown that is a task. */
export type Entry = EntryText &
  (
    | { kind: "box"; node: Checkbox }
    | { kind: "heading"; node: Heading }
    | { kind: "paragraph" | "row"; node: ProseLine }
  );

const LEADING_SIGNS = new RegExp(String.raw`^[^${LETTER_OR_DIGIT}*_~\x60[]+`);
/** "[x]" or "✅", but not in "list[x]", a link or inline code. */
const MARK = /(?<![A-Za-z`])\[([ xX~/-])\](?![(`])|(?<!`)([✅☑✔])\ufe0f?/g;

/** Takes the box or tick out of a task that is no list item, where it may stand anywhere: "T1 [x] Title", "T1 Title ✅". */
export function splitMark(written: string): { mark: string; text: string } {
  const plain = withoutComments(written);
  // Most start with their ID, and have nothing to take out.
  if (/^[A-Z][^[✅☑✔]*$/.test(plain) && !plain.includes("  ")) return { mark: "", text: plain.trimEnd() };
  const marks = [...plain.matchAll(MARK)].map((match) => match[1] ?? "x");
  const text = plain.replace(MARK, "").replace(LEADING_SIGNS, "").replace(/ {2,}/g, " ").trim();
  return { mark: marks.find((mark) => /x/i.test(mark)) ?? marks[0] ?? "", text };
}
