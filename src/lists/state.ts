import type { Entry } from "./entry.js";
import { type Keyword, keywordsIn } from "./keywords.js";
import { EMOJI, LETTER, startsWith } from "./letters.js";
import { type Progress, progressOfValue } from "./state-words.js";
import type { Marks, WrittenTask } from "./task-list.js";

const DONE_MARKS = new Set(["x", "X", "✓", "✔", "✅"]);
const UNDER_WAY_MARKS = new Set(["~", "-", "/"]);

const STRUCK = /~~[^~\s](?:[^~]|~(?!~))*~~/g;
const REMARK_SIGN = new RegExp(`^(?:$|[(（[【:：—–.,;${EMOJI}]|-+ )`);
const REMARK_WORD = startsWith("removed|deleted|moved|replaced|covered|duplicate|see|no longer|not");

/** "~~Add a fax gateway~~ (not needed)", but not "~~Redis~~ Postgres queue". */
function isStruck({ text, prefix }: Entry): boolean {
  if (!text.includes("~~")) return false;
  if (prefix.id !== undefined && text.includes(`~~${prefix.id}~~`) && /^[*_]{0,2}~~/.test(text)) return true;
  // "**REMOVED:** ~~Title~~" loses its label.
  const title = prefix.title.slice(0, 2000).replace(/^\*\*[A-Z ]+:?\*\*:? (?=~~)/, "");
  const struck = /^[*_]{0,2}~~[^~\s]/.test(title) ? title.match(STRUCK)?.[0] : undefined;
  return struck !== undefined && (/[.!。]~~$/.test(struck) || isRemark(title.replace(STRUCK, "")));
}

function isRemark(rest: string): boolean {
  const words = rest.replace(/^[\s*_]*(?:(?:→|->|=>) ?[*_]*)?/, "");
  if (REMARK_SIGN.test(words) || REMARK_WORD.test(words)) return true;
  return ["cancelled", "deferred", "done"].includes(progressOfValue(words) ?? "");
}

/** The keywords of a task's title and tags. */
export function findKeywords({ prefix: { title, labels } }: Entry): readonly Keyword[] {
  const inTitle = keywordsIn(title);
  if (!labels || labels.every((label) => /^US\d+$/.test(label))) return inTitle;
  return [...inTitle, ...labels.flatMap((label) => keywordsIn(`[${label}]`))];
}

/** How far a task is, by its box and its own text. */
export function readProgress(entry: Entry, keywords: readonly Keyword[], marks: Marks): Progress {
  if (keywords.includes("cancelled")) return "cancelled";
  if (isStruck(entry)) return keywords.includes("deferred") && !DONE_MARKS.has(entry.mark) ? "deferred" : "cancelled";
  if (DONE_MARKS.has(entry.mark)) return "done";
  if (keywords.includes("deferred")) return "deferred";
  if (keywords.includes("blocked")) return "blocked";
  if (entry.kind !== "box" && !entry.mark) return progressInTitle(entry) ?? "open";
  return marks[entry.mark] ?? (UNDER_WAY_MARKS.has(entry.mark) ? "in_progress" : "open");
}

/** Captures the "done" of "Title (done)" or "Title - done". */
const LAST_WORDS = new RegExp(String.raw`(?:[(（[【—–${EMOJI}]| -) ?[*_]*(in progress|[${LETTER}]+)[*_)）\]】]*$`, "i");

/** A task without a box says it in words: "T1 Add the table (done)", "T2 [IN PROGRESS] Fill it". */
function progressInTitle({ prefix: { title, labels = [] } }: Entry): Progress | undefined {
  return [title.slice(-30), ...labels.map((label) => `[${label}]`)]
    .map((text) => LAST_WORDS.exec(text)?.[1] ?? "")
    .map((words) => (words.length > 1 && !/^yes$/i.test(words) ? progressOfValue(words) : undefined))
    .find((progress) => progress === "done" || progress === "in_progress");
}

export function setProgress(task: WrittenTask, progress: Progress): void {
  task.status = progress === "done" || progress === "cancelled" ? "done" : "open";
  task.state = progress === "done" || progress === "open" ? undefined : progress;
}
