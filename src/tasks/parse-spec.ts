import { decode } from "../markdown/decode.js";
import { withoutCode } from "../markdown/inline-code.js";
import { withoutComments } from "../markdown/inline-comments.js";
import { readOutline } from "../markdown/read-outline.js";
import { sum } from "../support/collections.js";
import { documentTitle } from "./document-title.js";

export interface SpecSummary {
  title?: string;
  openQuestions: number;
}

const MARKER = "[NEEDS CLARIFICATION";
// Spec Kit's template speaks about the marker: "No [NEEDS CLARIFICATION] markers remain".
const QUESTION = /\[NEEDS CLARIFICATION(?!\] (?:markers?|tags?|items?)\b|: (?:specific question|\.\.\.)\])/g;

export async function parseSpec(bytes: Buffer): Promise<SpecSummary> {
  const { text } = await decode(bytes);
  const outline = readOutline(text.includes(MARKER) ? text : startOf(text));
  const { headings, checkboxes, prose } = outline;
  const texts = [...headings, ...checkboxes, ...prose.filter(({ wrapped }) => !wrapped)];
  return { title: documentTitle(outline), openQuestions: sum(texts, ({ text }) => questionsIn(text)) };
}

/** Enough of the text to hold its title. */
function startOf(text: string): string {
  return text.slice(0, text.startsWith("# ") ? `${text.slice(0, 2000)}\n`.indexOf("\n") : 4000);
}

function questionsIn(text: string): number {
  return text.includes(MARKER) ? (withoutCode(withoutComments(text)).match(QUESTION)?.length ?? 0) : 0;
}
