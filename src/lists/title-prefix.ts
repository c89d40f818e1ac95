import { type IdShapes, OUTLINE_NUMBER, TASK_WORD } from "./id-shapes.js";

/** What stands before a task's title: `**T004 [P]** [US1] — Title`. */
export interface TitlePrefix {
  id?: string;
  title: string;
  labels?: string[];
  /** The digit of a leading P0 to P9. */
  priority?: number;
  /** Spec Kit's `[P]`, which may set a priority, or Kiro's `(P)`, which does not. */
  parallel?: "[P]" | "(P)";
  starred?: boolean;
}

/** A second way to write an ID, valid in some files only. Its first group is the ID. */
export type Numbering = RegExp;

/** "1. Title", "2) Title" and "2.3 Title", but not "3 retries". */
export const OUTLINE_NUMBERING: Numbering = new RegExp(
  String.raw`(?=[\da-zA-Z]{1,7}[.)])(${OUTLINE_NUMBER})[.)]?(?=[\s:：*_~]|[^\0-\x7f]|$)`,
  "y",
);
const TASK_WORD_NUMBER = String.raw`${TASK_WORD} ?#?(\d{1,3}-\d{1,3}|${OUTLINE_NUMBER})(?![\w-]|\.\d)`;
/** "Task 3", "Tarea 1.2", "タスク1-1" */
export const TASK_WORD_NUMBERING: Numbering = new RegExp(TASK_WORD_NUMBER, "iy");
/** "Task 3: Title" and "Task 3 - Title", but not the sentence "Task 3 must be retried". */
export const TASK_LABEL: Numbering = new RegExp(String.raw`${TASK_WORD_NUMBER}(?:\)|(?= ?[:：.—–、*_[(]| - ))`, "iy");

/** "[US1]", "(P)", "(P1)" or "P1", but not the "[text]" of a link. */
const TAG = /\[([^[\]`]{1,60})\](?!\()|\((P\d?)\)|(P\d)(?=[\s:：*]|$)/y;
const PRIORITY_TAG = /^(?:Priority: ?)?P(\d)$/i;
/** The star of "2.1* Title", which marks a task as optional. */
const STAR = /\\?\*(?=[\s:]|$)/y;
const SEPARATOR = /[:：—–、·]+|[-.|]{1,2}(?=\s)/y;
const WRAPPERS = ["**", "__", "~~", "`"];
const MOST_TAGS = 40;

export function readTitlePrefix(text: string, shapes: IdShapes, numbering?: Numbering): TitlePrefix {
  const prefix: TitlePrefix = { title: text };
  let open: string[] = [];
  let end = 0;
  for (let tags = 0; tags < MOST_TAGS; tags++) {
    // A wrapper counts only when an ID or a tag follows: in `**Bold** title` it is part of the title.
    let at = end;
    const opening: string[] = [];
    for (let wrapper = wrapperAt(text, at); wrapper && !opening.includes(wrapper); wrapper = wrapperAt(text, at)) {
      opening.push(wrapper);
      at += wrapper.length;
    }
    const afterId = prefix.id === undefined ? readId(text, at, prefix, shapes, numbering) : -1;
    // Inline code counts only when it holds an ID and nothing else.
    if (opening.includes("`") && (afterId < 0 || text[afterId] !== "`")) {
      if (afterId >= 0) prefix.id = undefined;
      break;
    }
    at = afterId >= 0 ? afterId : readTag(text, at, prefix, shapes);
    if (at < 0) break;
    if (opening.length) open = [...open, ...opening];
    end = skipAfterToken(text, at, open, afterId >= 0 ? prefix : undefined);
  }
  if (end > 0) prefix.title = rewrap(text.slice(end), open);
  return prefix;
}

function wrapperAt(text: string, at: number): string | undefined {
  const first = text[at];
  if (first !== "*" && first !== "_" && first !== "~" && first !== "`") return undefined;
  return WRAPPERS.find((wrapper) => text.startsWith(wrapper, at));
}

/** Returns the offset after the ID, or -1. */
function readId(text: string, at: number, prefix: TitlePrefix, { leading }: IdShapes, numbering?: Numbering): number {
  leading.lastIndex = at;
  if (leading.test(text) && leading.lastIndex > at) {
    prefix.id = text.slice(at, leading.lastIndex);
    return leading.lastIndex;
  }
  if (!numbering) return -1;
  numbering.lastIndex = at;
  prefix.id = numbering.exec(text)?.[1];
  return prefix.id === undefined ? -1 : numbering.lastIndex;
}

/** Returns the offset after the tag, or -1. */
function readTag(text: string, at: number, prefix: TitlePrefix, shapes: IdShapes): number {
  TAG.lastIndex = at;
  const match = TAG.exec(text);
  const tag = (match?.[1] ?? match?.[2] ?? match?.[3])?.trim();
  if (!tag) return -1;
  // "[P1, US1]"
  const parts = tag.includes(",") && /\bP\d?\b/.test(tag) ? tag.split(/, */).filter(Boolean) : [tag];
  for (const part of parts) takeTag(part, text[at] === "[", prefix, shapes);
  return TAG.lastIndex;
}

function takeTag(tag: string, bracketed: boolean, prefix: TitlePrefix, shapes: IdShapes): void {
  if (tag === "P") prefix.parallel = prefix.parallel === "[P]" || bracketed ? "[P]" : "(P)";
  else if (PRIORITY_TAG.test(tag)) prefix.priority ??= Number(tag.at(-1));
  else if (prefix.id === undefined && shapes.whole.test(tag)) prefix.id = tag;
  else if (!prefix.labels?.includes(tag)) prefix.labels = [...(prefix.labels ?? []), tag];
}

/** Passes the closing wrappers, the separator and, after an ID, the star that marks it optional. */
function skipAfterToken(text: string, from: number, open: string[], withId: TitlePrefix | undefined): number {
  let at = from;
  let separated = false;
  for (let adjacent = true; ; adjacent = false) {
    for (let last = open.at(-1); last && text.startsWith(last, at); last = open.at(-1)) {
      at += last.length;
      open.pop();
    }
    STAR.lastIndex = at;
    if (withId && adjacent && STAR.test(text)) {
      withId.starred = true;
      at = STAR.lastIndex;
    }
    while (text[at] === " " || text[at] === "\t" || text[at] === "\u3000") at++;
    SEPARATOR.lastIndex = at;
    if (separated || !SEPARATOR.test(text)) return at;
    at = SEPARATOR.lastIndex;
    separated = true;
  }
}

/** Bold that began before the ID goes with it. A strike-through stays, since it carries meaning. */
function rewrap(rest: string, open: string[]): string {
  return open.reduceRight((title, wrapper) => (wrapper === "~~" ? wrapper + title : title.replace(wrapper, "")), rest);
}
