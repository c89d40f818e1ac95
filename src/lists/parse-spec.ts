import { sum } from "../support/collections.js";
import { documentTitle } from "./document-title.js";
import { decode, decodeStart } from "./markdown/decode.js";
import { withoutCode } from "./markdown/inline-code.js";
import { withoutComments } from "./markdown/inline-comments.js";
import { readOutline } from "./markdown/read-outline.js";

export interface SpecSummary {
  title?: string;
  openQuestions: number;
}

const MARKER = "[NEEDS CLARIFICATION";
// Spec Kit's template speaks about the marker: "No [NEEDS CLARIFICATION] markers remain".
const QUESTION = /\[NEEDS CLARIFICATION(?!\] (?:markers?|tags?|items?)\b|: (?:specific question|\.\.\.)\])/g;
const TITLE_BYTES = 4096;

/** Specs are most of a workspace's bytes, and few have a marker. So most are decoded only as far as their title. */
export async function parseSpec(bytes: Buffer): Promise<SpecSummary> {
  const start = bytes.subarray(0, TITLE_BYTES);
  // Only UTF-16 and UTF-32 have zero bytes.
  const isWide = start.includes(0);
  const startsWithHeading = !isWide && start.toString("latin1", 0, 1) === "#";
  const titleLineEnd = startsWithHeading ? start.indexOf("\n") : -1;
  const title = documentTitle(
    readOutline(await decodeStart(titleLineEnd < 0 ? start : start.subarray(0, titleLineEnd))),
  );
  if (!isWide && !bytes.includes("CLARIFICATION")) return { title, openQuestions: 0 };
  // The marker is ASCII, so the code page need not be guessed.
  const { headings, checkboxes, prose } = readOutline(
    (await decode(isWide ? bytes : Buffer.from(bytes.toString()))).text,
  );
  const texts = [...headings, ...checkboxes, ...prose.filter(({ wrapped }) => !wrapped)];
  return { title, openQuestions: sum(texts, ({ text }) => questionsIn(text)) };
}

function questionsIn(text: string): number {
  return text.includes(MARKER) ? (withoutCode(withoutComments(text)).match(QUESTION)?.length ?? 0) : 0;
}
