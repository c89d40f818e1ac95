import type { Marks, State, Status } from "./task-list.js";
import type { TitlePrefix } from "./title-prefix.js";

const DONE_MARKS = new Set(["x", "X", "✓", "✔", "✅"]);
const UNDER_WAY_MARKS = new Set(["~", "-", "/"]);

// Signs may come first: "⚠️ BLOCKED", "**SKIPPED**", "(N/A)".
const KEYWORD =
  /^[^\p{L}\p{N}`"'“]{0,8}(BLOCKED|SKIPPED|CANCELL?ED|REVERTED|OUT OF SCOPE|WONTFIX|N\/A)(?![A-Za-z\d]|_\w)/u;
const STRUCK_THROUGH = /^[*_]{0,2}~~[^~\s]/;
const BLOCKED_NOTE =
  /^[^\p{L}\p{N}`]{0,8}blocked[*_]{0,2} ?[:：][*_\s]{0,4}(?![*_\s]|(?:no|none|false|n\/a|-)[.*_]*$)/iu;
const BLOCKED_STATUS = /^[*_]{0,2}status[*_]{0,2} ?[:：][^\p{L}\p{N}]{0,8}blocked\b(?! by \W{0,2}T\d)/iu;

/** `text` is the whole item, for a strike-through that covers only the ID. */
export function stateOf(
  mark: string,
  text: string,
  prefix: TitlePrefix,
  marks: Marks,
): { status: Status; state?: State } {
  const keyword = keywordOf(prefix);
  const struck = (STRUCK_THROUGH.test(prefix.title) || STRUCK_THROUGH.test(text)) && text.split("~~", 3).length > 2;
  if (struck || (keyword && keyword !== "BLOCKED")) return { status: "done", state: "cancelled" };
  if (DONE_MARKS.has(mark)) return { status: "done" };
  if (keyword) return { status: "open", state: "blocked" };
  const meaning = marks[mark] ?? (UNDER_WAY_MARKS.has(mark) ? "in_progress" : "open");
  return meaning === "open" ? { status: "open" } : { status: "open", state: meaning };
}

function keywordOf({ title, labels }: TitlePrefix): string | undefined {
  let keyword = KEYWORD.exec(title)?.[1];
  if (labels) for (const label of labels) keyword ??= KEYWORD.exec(label)?.[1];
  return keyword;
}

/** "Blocked: waiting for the vendor", "**Status**: Blocked" */
export function isBlockedNote(text: string): boolean {
  return BLOCKED_NOTE.test(text) || BLOCKED_STATUS.test(text);
}
