import { getOrCreate } from "../support/collections.js";
import { AND, ANY_KEYWORD, ENDS_IN_KEYWORD, FIRM_KEYWORD, NEGATION, STARTS_WITH_KEYWORD } from "./dependency-words.js";
import { type IdShapes, OUTLINE_NUMBER, TASK_WORD } from "./id-shapes.js";
import { LETTER } from "./letters.js";

/** An ID or a full uid, or with `to` a range of IDs. */
export interface Mention {
  id: string;
  to?: string;
  /** It may be an ordinary number, as in "after 2.5", so naming nothing is no fault. */
  tentative?: boolean;
}

/** "T5 depends on T1". Without subjects, it is about the task that the text belongs to. */
export interface Statement {
  subjects?: Mention[];
  objects: Mention[];
  /** "Check that it works after T9" is a dependency if T9 comes before the task, and else a remark. */
  onlyEarlier?: boolean;
}

/** Where a text stands: in a task's title, under a task, or under none. */
export type Place = "title" | "note" | "elsewhere";

interface Keyword {
  /** The text before the keyword and its IDs, and the text after them. */
  before: string;
  after: string;
  firm: boolean;
  /** A colon follows it, as in "requires: T1", so it is no part of a sentence. */
  isLabel?: boolean;
  /** The word "task" comes before the IDs. */
  namesTask: boolean;
}

interface MentionList {
  start: number;
  end: number;
  mentions: Mention[];
}

/** What may follow an ID: "T1 (the model)", "T1 ✅". */
const ASIDE = "(?: ?(?:[(（][^()（）]{1,80}[)）]|[✅✓✔]\ufe0f?))?";
/** What stands between two IDs of one list: "T1, T2", "T1 (the model) and task 2". */
const JOINER = new RegExp(
  String.raw`^[*_\`\]]{0,2}${ASIDE} ?(?:(?:[,;，；、+&/和与與及と와과・]|, and|(?:for \w{1,20},? )?(?:${AND})) ?| )(?:${TASK_WORD}s? ?)?[*_\`[]{0,2}$`,
  "i",
);
/** "T1-T5", "T1..T5", "T1 through T5". A long dash between spaces starts a remark instead. */
const RANGE_JOINER = /^(?![*`]{0,2} — )[*`]{0,2} ?(?:[-–—~～至到]|\.{2,3}|to|through|thru) ?[*`]{0,2}$/;
const HELPER_WORDS =
  "can|must|should|will|all|both|each|also|only|runs?|starts?|comes?|be|is|are|in parallel|sequential(?:ly)?|unblocked";
/** The " [P] can start " of "T5 [P] can start after T1". */
const SUBJECT_TO_KEYWORD = new RegExp(
  String.raw`^[*_\`]{0,2}(?: \[P\])?${ASIDE}[はが은는]?[\s:：(（*_]{0,4}(?:(?:${HELPER_WORDS}) ){0,5}$`,
  "i",
);
const STARTS_WITH_VERB = /^ (?:depends? on|requires|is blocked by)/i;
const STARTS_WITH_WORD = new RegExp(String.raw`^ ?(?!and |T-?\d)[${LETTER}]`);
const ENDS_IN_RELATION = /\b(?:with|before|blocks|like|of|to) [*_`]{0,2}$/i;
const STARTS_WITH_REMARK = /^ (?:\[P\] )?(?:can|(?:in )?parallel|blocks|independent|runs?)\b/i;
const CLAUSE_START = /(?:^|[.;,:(，；。])[\s*_`]{0,4}(?:tasks? |and )?$/i;
/** What may follow an outline number that names a task, and not an amount such as "2.5 GB". */
const AFTER_BARE_NUMBER = /^(?:$|[^\w\s%]|_| ?[^\w\s%]| (?:is|are|and|ab|complete|completes|done|lands)\b)/;
/** The text before the keyword in "Add the form (after T1)" or "Add the form, after T1". */
const OPENS_TITLE_CLAUSE = /(?:^|[(（[,;.:—–、，。-])[\s*_]{0,4}$/;
/** The text before the keyword in "Note: do this after T1" or "Is slow. Must run after T1". */
const OPENS_NOTE_CLAUSE = new RegExp(
  String.raw`(?:^\W{0,4}(?:(?:note|order|timing|when)\W{1,6})?|[(（[|]|[.;—–] )[*_\x60]{0,2}(?:(?:${HELPER_WORDS}|do|done|this|task|it|begins?) ){0,5}$`,
  "i",
);
const ENDS_IN_TASK_WORD = new RegExp(`${TASK_WORD} ?$`, "i");
/** Words that lie more characters apart than this have nothing to do with each other. */
const NEARBY = 160;

const patterns = { withOutline: new Map<IdShapes, RegExp>(), without: new Map<IdShapes, RegExp>() };

function mentionPattern(shapes: IdShapes, outlineNumbers: boolean): RegExp {
  return getOrCreate(outlineNumbers ? patterns.withOutline : patterns.without, shapes, () => {
    const { source } = shapes;
    const id = outlineNumbers ? `(?:${source}|${OUTLINE_NUMBER})` : source;
    // All of a uid but its last part: the "acme/shop#001-cart/" of "acme/shop#001-cart/T4".
    const uid = String.raw`(?<![^\s(（[\`*,，、:：])[\w.@\u00c0-\uffff][^\s#,()[\]\`*]{0,200}#(?:[^\s#,()[\]\`*]{1,300}/)?`;
    // A tracker's ID may be any word, such as "shop-9z" or "02-01". In "T1-T5" the word ends before the range sign.
    const key = String.raw`(?:${source}(?=-T\d)|[A-Za-z\d](?:[._-]?[A-Za-z\d]){0,80}|${source})(?:~\d+)?`;
    return new RegExp(String.raw`(?:${uid}${key}|(?<![A-Za-z\d#]|[A-Za-z\d]\.|[a-z]/)${id})(?![A-Za-z\d])`, "g");
  });
}

/** A quick test that most lines fail. */
export function mayStateDependency(text: string, shapes: IdShapes, outlineNumbers: boolean): boolean {
  return (outlineNumbers ? /\d/ : shapes.hint).test(text) && ANY_KEYWORD.test(text);
}

/** The dependencies that a line of text states. */
export function statementsIn(text: string, shapes: IdShapes, outlineNumbers: boolean, place: Place): Statement[] {
  if (!mayStateDependency(text, shapes, outlineNumbers)) return [];
  const statements: Statement[] = [];
  let previous: MentionList | undefined;
  for (const list of listsIn(text, mentionPattern(shapes, outlineNumbers))) {
    const gapStart = Math.max(previous?.end ?? 0, list.start - NEARBY);
    const keyword = keywordAt(text.slice(gapStart, list.start), text.slice(list.end, list.end + 20));
    if (keyword) {
      const objects = withoutAmounts(list, keyword, shapes);
      const named = previous?.end === gapStart && SUBJECT_TO_KEYWORD.test(keyword.before) ? previous : undefined;
      const isSubject = named && (place === "elsewhere" || startsClause(text, named, keyword.before));
      const subjects = isSubject ? named.mentions : undefined;
      // "T3 and T4 depend on T1 and T2 respectively"
      if (subjects?.length === objects.length && text.startsWith(" respectively", list.end)) {
        for (const [at, subject] of subjects.entries())
          statements.push({ subjects: [subject], objects: [objects[at] as Mention] });
      } else if (subjects) statements.push({ subjects, objects });
      else if (place !== "elsewhere" && !isPassingRemark(keyword, place))
        statements.push({
          objects,
          onlyEarlier: !keyword.firm && !keyword.isLabel && !OPENS_TITLE_CLAUSE.test(keyword.before),
        });
    }
    previous = keyword ? { ...list, mentions: [] } : list;
  }
  return statements.filter(({ subjects, objects }) => subjects?.length !== 0 && objects.length > 0);
}

/** The dependency word that goes with a list of IDs, given the text on either side of it. */
function keywordAt(before: string, after: string): Keyword | undefined {
  const leading = ENDS_IN_KEYWORD.exec(before);
  if (leading) {
    const start = before.slice(0, leading.index);
    const firm = FIRM_KEYWORD.test(leading[1] as string);
    const isLabel = /[:：]/.test(leading[0]);
    return NEGATION.test(start)
      ? undefined
      : { before: start, after, firm, isLabel, namesTask: leading[2] !== undefined };
  }
  const trailing = STARTS_WITH_KEYWORD.exec(after);
  if (!trailing) return undefined;
  const start = before.replace(ENDS_IN_TASK_WORD, "");
  return { before: start, after: "", firm: trailing[1] !== undefined, namesTask: start !== before };
}

/** "Verify: the tests pass after T002 lands", "Frees all that depends on T003" */
function isPassingRemark({ before, firm, isLabel }: Keyword, place: Place): boolean {
  if (/\b(?:that|which|who|others?) $/i.test(before)) return true;
  return place === "note" && !firm && !isLabel && !OPENS_NOTE_CLAUSE.test(before);
}

/** On a task's own line, "Extend T3 (after T1)" is about that task, and "Do it; T3 depends on T1" about T3. */
function startsClause(text: string, subject: MentionList, link: string): boolean {
  const before = text.slice(Math.max(0, subject.start - 16), subject.start);
  return subject.mentions.length > 0 && CLAUSE_START.test(before) && !/[(（]$/.test(link);
}

/** Leaves out numbers that are no IDs: "after 3 retries", "requires 2.5 GB". */
function withoutAmounts({ mentions }: MentionList, { after, firm, namesTask }: Keyword, shapes: IdShapes): Mention[] {
  return mentions.flatMap((mention, index) => {
    if (namesTask || mention.id.includes("#") || shapes.whole.test(mention.id)) return [mention];
    if (index === mentions.length - 1 && !AFTER_BARE_NUMBER.test(after)) return [];
    return firm || mention.id.includes(".") ? [{ ...mention, tentative: !firm }] : [];
  });
}

/** Each run of IDs that commas, "and" or range signs hold together. */
function listsIn(text: string, pattern: RegExp): MentionList[] {
  const lists: MentionList[] = [];
  // `matchAll` would copy the long pattern for each line.
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: id, index: start } = match;
    if (id === "") pattern.lastIndex++;
    const end = start + id.length;
    const list = lists.at(-1);
    const gap = list && start - list.end < NEARBY ? text.slice(list.end, start) : "";
    const last = list?.mentions.at(-1);
    if (list && last && !last.to && RANGE_JOINER.test(gap)) last.to = id;
    else if (list && JOINER.test(gap) && !startsNextSentence(text, list, gap, end)) list.mentions.push({ id });
    else {
      lists.push({ start, end, mentions: [{ id }] });
      continue;
    }
    list.end = end;
  }
  return lists;
}

/** In "T2 depends on T1, T3 depends on T2" and "T2 after T1; T3 is next", T3 is not in the list with T1. */
function startsNextSentence(text: string, list: MentionList, joiner: string, end: number): boolean {
  const rest = text.slice(end, end + 24).replace(/^[*_`]+/, "");
  if (/[;；]/.test(joiner) && STARTS_WITH_WORD.test(rest)) return true;
  const before = text.slice(Math.max(0, list.start - 60), list.start);
  if (STARTS_WITH_VERB.test(rest)) return ENDS_IN_KEYWORD.test(before) || ENDS_IN_RELATION.test(before);
  return joiner.includes(",") && STARTS_WITH_REMARK.test(rest) && ENDS_IN_KEYWORD.test(before);
}

/** "Depends on:", with the IDs in a list below it. */
export function announcesList(text: string): boolean {
  return ":：*_".includes(text.at(-1) ?? "") && ANY_KEYWORD.test(text) && ENDS_IN_KEYWORD.test(text.slice(-60));
}
