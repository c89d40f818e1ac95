import type { Entry } from "./entry.js";
import { type Keyword, keywordsIn } from "./keywords.js";
import { EMOJI } from "./letters.js";
import { CANCELLED_WORDS, DEFERRED_WORDS, DONE_WORDS, type Progress, progressOfValue } from "./state-words.js";
import type { Marks, WrittenTask } from "./task-list.js";

const DONE_MARKS = new Set(["x", "X", "✓", "✔", "✅"]);
const UNDER_WAY_MARKS = new Set(["~", "-", "/"]);

const STRUCK = /~~[^~\s](?:[^~]|~(?!~))*~~/g;
const REMARK = new RegExp(
  String.raw`^[\s*_]*(?:$|[(（[【:：—–.,;]|-+ |[${EMOJI}]|(?:(?:→|->|=>) ?)?[*_]{0,2}(?:${CANCELLED_WORDS}|${DEFERRED_WORDS}|${DONE_WORDS}|removed|deleted|moved|replaced|covered|duplicate|see|no longer|not)(?![a-z]))`,
  "i",
);

/** "~~Add a fax gateway~~ (not needed)", but not "~~Redis~~ Postgres queue". */
function isStruck({ text, prefix }: Entry): boolean {
  if (!text.includes("~~")) return false;
  if (prefix.id !== undefined && text.includes(`~~${prefix.id}~~`) && /^[*_]{0,2}~~/.test(text)) return true;
  const title = prefix.title.slice(0, 2000).replace(/^\*\*[A-Z ]+:?\*\*:? (?=~~)/, "");
  const struck = /^[*_]{0,2}~~[^~\s]/.test(title) ? title.match(STRUCK)?.[0] : undefined;
  return struck !== undefined && (/[.!。]~~$/.test(struck) || REMARK.test(title.replace(STRUCK, "")));
}

/** The keywords of a task's title and tags. */
export function keywordsOf({ prefix: { title, labels } }: Entry): Keyword[] {
  const inTitle = keywordsIn(title);
  return labels
    ? inTitle.concat(...labels.map((label) => (/^US\d+$/.test(label) ? [] : keywordsIn(`[${label}]`))))
    : inTitle;
}

/** How far a task is, by its box and its own text. */
export function progressOf(entry: Entry, keywords: readonly Keyword[], marks: Marks): Progress {
  if (keywords.includes("cancelled")) return "cancelled";
  if (isStruck(entry)) return keywords.includes("deferred") && !DONE_MARKS.has(entry.mark) ? "deferred" : "cancelled";
  if (DONE_MARKS.has(entry.mark)) return "done";
  if (keywords.includes("deferred")) return "deferred";
  if (keywords.includes("blocked")) return "blocked";
  if (entry.kind !== "box" && !entry.mark) return progressInTitle(entry) ?? "open";
  return marks[entry.mark] ?? (UNDER_WAY_MARKS.has(entry.mark) ? "in_progress" : "open");
}

const STATUS_AT_END = new RegExp(
  String.raw`(?:[(（[【]|[—–] ?| - |[${EMOJI}] ?)[*_]{0,2}(${DONE_WORDS}|in progress|wip)[*_)）\]】]{0,3}$`,
  "i",
);

/** A task without a box says it in words: "T1 Add the table (done)", "T2 [IN PROGRESS] Fill it". */
function progressInTitle({ prefix: { title, labels = [] } }: Entry): Progress | undefined {
  const word = [title, ...labels.map((label) => `[${label}]`)]
    .map((text) => STATUS_AT_END.exec(text)?.[1])
    .find(Boolean);
  return word ? progressOfValue(word) : undefined;
}

export function setProgress(task: WrittenTask, progress: Progress): void {
  task.status = progress === "done" || progress === "cancelled" ? "done" : "open";
  task.state = progress === "done" || progress === "open" ? undefined : progress;
}
