import { getOrCreate } from "../support/collections.js";
import { type IdShapes, OUTLINE_NUMBER } from "./id-shapes.js";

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
}

interface MentionList {
  start: number;
  end: number;
  mentions: Mention[];
}

const FIRM = String.raw`depend(?:s|ent|ing)?\s+(?:up)?on|dep(?:end)?s(?=[*_]{0,2}:)|dependenc(?:y|ies)(?=[*_]{0,2}:)|blocked[ -]by|依赖于?|依賴於?|依存`;
const KEYWORD = `(?<![A-Za-z])(?:${FIRM}|after|requires?)|依赖于?|依賴於?|依存`;
const ANY_KEYWORD = /depend|deps|after|require|blocked[ -]by|依[赖賴存]/i;
const ENDS_IN_KEYWORD = new RegExp(
  String.raw`(${KEYWORD})[\s:：*_\`[(（]{0,8}(?:(?:both|the|completion of|completing) ){0,2}(tasks? #?)?[*_\`[]{0,2}$`,
  "i",
);
const FIRM_KEYWORD = new RegExp(FIRM, "i");
const NEGATION = /(?:\b(?:not|no|never|no longer)|n['’]t|[不无無没沒])(?: \w{1,12}ly)?[\s*_]{0,3}$/i;
const ASIDE = "(?: ?(?:[(（][^()（）]{1,80}[)）]|[✅✓✔]\ufe0f?))?";
const JOINER = new RegExp(
  String.raw`^[*_\`\]]{0,2}${ASIDE} ?(?:(?:[,;，；、+&/和与與及]|, and|(?:for \w{1,20},? )?and) ?| )(?:tasks? )?[*_\`[]{0,2}$`,
  "i",
);
const RANGE_JOINER = /^[*`]{0,2} ?(?:[-–—~～至到]|\.{2,3}|to|through|thru) ?[*`]{0,2}$/;
const HELPER_WORDS =
  "can|must|should|will|all|both|each|also|only|runs?|starts?|comes?|be|is|are|in parallel|sequential(?:ly)?|unblocked";
const SUBJECT_TO_KEYWORD = new RegExp(
  String.raw`^[*_\`]{0,2}(?: \[P\])?${ASIDE}[\s:：(（*_]{0,4}(?:(?:${HELPER_WORDS}) ){0,5}$`,
  "i",
);
const STARTS_WITH_VERB = /^ (?:depends? on|requires|is blocked by)/i;
const ENDS_IN_RELATION = /\b(?:with|before|blocks|like|of|to) [*_`]{0,2}$/i;
const STARTS_WITH_REMARK = /^ (?:\[P\] )?(?:can|(?:in )?parallel|blocks|independent|runs?)\b/i;
const CLAUSE_START = /(?:^|[.;,:(，；。])[\s*_`]{0,4}(?:tasks? |and )?$/i;
/** What may follow an outline number that names a task, and not an amount such as "2.5 GB". */
const AFTER_BARE_NUMBER = /^(?:$|[^\w\s%]|_| ?[^\w\s%]| (?:is|are|and|complete|completes|done|lands)\b)/;
const NEARBY = 160;

const patterns = { withOutline: new Map<IdShapes, RegExp>(), without: new Map<IdShapes, RegExp>() };

function mentionPattern(shapes: IdShapes, outlineNumbers: boolean): RegExp {
  return getOrCreate(outlineNumbers ? patterns.withOutline : patterns.without, shapes, () => {
    const { source } = shapes;
    const id = outlineNumbers ? `(?:${source}|${OUTLINE_NUMBER})` : source;
    const uid = String.raw`(?<![^\s(（[\`*,，、:：])[\w.@\u00c0-\uffff][^\s#,()[\]\`*]{0,200}#(?:[^\s#,()[\]\`*]{1,300}/)?`;
    const key = String.raw`(?:${source}|[\da-f]{8}|${OUTLINE_NUMBER})(?:~\d+)?`;
    return new RegExp(String.raw`(?:${uid}${key}|(?<![A-Za-z\d#]|[A-Za-z\d]\.|[a-z]/)${id})(?![A-Za-z\d])`, "g");
  });
}

/** The dependencies that a line of text states. `ownText` says that it stands on or under a task. */
export function statementsIn(text: string, shapes: IdShapes, outlineNumbers: boolean, ownText: boolean): Statement[] {
  if (!(outlineNumbers ? /\d/ : shapes.hint).test(text) || !ANY_KEYWORD.test(text)) return [];
  const statements: Statement[] = [];
  let previous: MentionList | undefined;
  for (const list of listsIn(text, mentionPattern(shapes, outlineNumbers))) {
    const gapStart = Math.max(previous?.end ?? 0, list.start - NEARBY);
    const gap = text.slice(gapStart, list.start);
    const keyword = ENDS_IN_KEYWORD.exec(gap);
    const beforeKeyword = gap.slice(0, keyword?.index);
    let isObject = false;
    // Japanese puts the word last: "T1に依存".
    if (!keyword && ownText && /^ ?に依存(?!しない|せず)/.test(text.slice(list.end, list.end + 8)))
      statements.push({ objects: list.mentions });
    if (keyword && !NEGATION.test(beforeKeyword)) {
      const objects = credible(list, text.slice(list.end, list.end + 20), keyword, shapes);
      const named = previous?.end === gapStart && SUBJECT_TO_KEYWORD.test(beforeKeyword) ? previous : undefined;
      const subjects = named && (!ownText || startsClause(text, named, beforeKeyword)) ? named.mentions : undefined;
      if (subjects?.length === objects.length && text.startsWith(" respectively", list.end)) {
        for (const [at, subject] of subjects.entries())
          statements.push({ subjects: [subject], objects: [objects[at] as Mention] });
      } else if (objects.length && (subjects || ownText)) statements.push({ subjects, objects });
      isObject = true;
    }
    previous = isObject ? { ...list, mentions: [] } : list;
  }
  return statements.filter(({ subjects }) => subjects?.length !== 0);
}

/** On a task's own line, "Extend T3 (after T1)" is about that task, and "Do it; T3 depends on T1" about T3. */
function startsClause(text: string, subject: MentionList, link: string): boolean {
  const before = text.slice(Math.max(0, subject.start - 16), subject.start);
  return subject.mentions.length > 0 && CLAUSE_START.test(before) && !/[(（]$/.test(link);
}

/** Leaves out numbers that are no IDs: "after 3 retries", "requires 2.5 GB". */
function credible({ mentions }: MentionList, after: string, keyword: RegExpExecArray, shapes: IdShapes): Mention[] {
  const firm = FIRM_KEYWORD.test(keyword[1] as string);
  return mentions.flatMap((mention, index) => {
    if (keyword[2] || mention.id.includes("#") || shapes.whole.test(mention.id)) return [mention];
    if (index === mentions.length - 1 && !AFTER_BARE_NUMBER.test(after)) return [];
    return firm || mention.id.includes(".") ? [{ ...mention, tentative: !firm }] : [];
  });
}

/** Each run of IDs that commas, "and" or range signs hold together. */
function listsIn(text: string, pattern: RegExp): MentionList[] {
  const lists: MentionList[] = [];
  for (const { 0: id, index: start } of text.matchAll(pattern)) {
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
  if (/[;；]/.test(joiner) && /^ ?(?!and |T-?\d)\p{L}/u.test(rest)) return true;
  const before = text.slice(Math.max(0, list.start - 60), list.start);
  if (STARTS_WITH_VERB.test(rest)) return ENDS_IN_KEYWORD.test(before) || ENDS_IN_RELATION.test(before);
  return joiner.includes(",") && STARTS_WITH_REMARK.test(rest) && ENDS_IN_KEYWORD.test(before);
}

/** "Depends on:", with the IDs in a list below it. */
export function announcesList(text: string): boolean {
  return ":：*_".includes(text.at(-1) ?? "") && ANY_KEYWORD.test(text) && ENDS_IN_KEYWORD.test(text.slice(-60));
}
