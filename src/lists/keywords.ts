import { EMOJI, LETTER, LETTER_OR_DIGIT } from "./letters.js";
import { withoutCode } from "./markdown/inline-code.js";
import { BLOCKED_WORDS, CANCELLED_WORDS, DEFERRED_WORDS, OPTIONAL_WORDS } from "./state-words.js";

const KEYWORD = new RegExp(`(${CANCELLED_WORDS})|(${DEFERRED_WORDS})|(${BLOCKED_WORDS})|(${OPTIONAL_WORDS})`, "iy");
/** The signs that a keyword can be set off by, with all that follows them up to the next word. */
const BREAK = new RegExp(String.raw`(?:^|[(（[【\]—–。*${EMOJI}]|[-.] )(?:[^${LETTER}]|T(?=-?\d))*`, "g");
const MEANINGS = ["cancelled", "deferred", "blocked", "optional"] as const;
const NONE: readonly Keyword[] = [];
export type Keyword = (typeof MEANINGS)[number];

// What may come before a keyword that leads: signs, tags, and the rest of a range or a prime, as in "T006–T008" or "T006'".
const LEAD = new RegExp(
  String.raw`^(?:[^${LETTER_OR_DIGIT}\x60"“]|T-?\d+[a-z]?|(?<=[-–])\d+|(?<=\[)(?:P\d?|US\d+)(?=\]))*$`,
);
const CHARACTERS_BEFORE = 60;
const CHARACTERS_AFTER = 40;

// What follows a keyword.
/** "SKIPPED", "(skipped)." */
const ENDS = /^[*_]{0,2}(?: ?[)）\]】])?[*_.!。\s]*$/;
/** "SKIPPED: no time", "SKIPPED - no time" */
const REASON_FOLLOWS = /^[*_]{0,2}(?: ?[:：—–]| -+ )/;
/** "[SKIPPED] Add fax", "SKIPPED. Add fax", "**SKIPPED** Add fax" */
const BREAK_FOLLOWS = /^(?:[*_]{0,2}(?: ?[)）\]】(（]|[.!;] |[。，；])|\*\* (?![a-zà-ÿа-я]))/;
/** "DEFERRED to v2", "BLOCKED on the vendor" */
const CAUSE_FOLLOWS =
  /^[*_]{0,2},? (?:by|on|to|until|till|for|in|per|as|but|because|due|since|pending|a?waiting|needs)\b/i;

// What comes before a keyword.
const QUOTED = /(?:^|\s)['‘]$/;
const AFTER_BRACKET = /[(（[【][*_]{0,2}$/;
/** "Add fax — SKIPPED", "Add fax. SKIPPED", "Add fax **SKIPPED**" */
const AFTER_BREAK = new RegExp(String.raw`(?:[—–]|\s-+\s|[.。]\s|\s(?=\*\*)|[${EMOJI}])[\s*_]{0,4}$`);
// "Add the status (CANCELLED)", "a `note` field (optional)"
const NAMES_A_VALUE =
  /(?:\b(?:status(?:es)?|states?|as|to|is|values?|labels?|badges?|fields?|param\w*|arg\w*|props?|columns?|enum))[\s*_(（[—–-]*$/i;
const LISTS_FIELDS = /\b(?:fields?|parameters?|arguments?|columns?|inputs?)\b/i;

/** The keywords of a text that are set off from its sentence: "CANCELLED: the vendor left", but not "CANCELLED orders". */
export function keywordsIn(text: string): readonly Keyword[] {
  let keywords: Keyword[] | undefined;
  let prose: string | undefined;
  for (BREAK.lastIndex = 0; BREAK.test(text); BREAK.lastIndex ||= 1) {
    const at = BREAK.lastIndex;
    KEYWORD.lastIndex = at;
    const match = KEYWORD.exec(text);
    if (!match) continue;
    prose ??= withoutCode(text);
    const meaning = MEANINGS[match.slice(1).findIndex(Boolean)] as Keyword;
    const before = prose.slice(Math.max(0, at - CHARACTERS_BEFORE), at);
    const after = prose.slice(KEYWORD.lastIndex, KEYWORD.lastIndex + CHARACTERS_AFTER);
    const leads = at < CHARACTERS_BEFORE && LEAD.test(before) && !QUOTED.test(before);
    if (prose[at] !== "`" && !keywords?.includes(meaning) && isSetOff(meaning, match[0], leads, before, after))
      keywords = [...(keywords ?? []), meaning];
  }
  return keywords ?? NONE;
}

function isSetOff(meaning: Keyword, word: string, leads: boolean, before: string, after: string): boolean {
  const capitals = word === word.toUpperCase();
  const bracketed = AFTER_BRACKET.test(before);
  const hasReason = REASON_FOLLOWS.test(after);
  const stops = hasReason || ENDS.test(after);
  // Closing work hides it, so that takes more than holding it back does.
  const closes = meaning === "cancelled";
  const hasCause = CAUSE_FOLLOWS.test(after) && !(meaning === "blocked" && !capitals);
  if (leads) {
    if (stops) return true;
    // "[skipped] Add fax", "SKIPPED. Add fax"
    if (BREAK_FOLLOWS.test(after) && (capitals || bracketed)) return true;
    // "(skipped for now) Add fax" and "DEFERRED to v2", but not "CANCELLED by the buyer is shown in red"
    return hasCause && (bracketed || (capitals && !closes));
  }

  if (!bracketed && !AFTER_BREAK.test(before)) return false;
  if (!hasReason && NAMES_A_VALUE.test(before)) return false;
  // "Add fax (skipped: no time)", "Add fax (SKIPPED)", "Add fax - SKIPPED"
  if (closes) return bracketed ? hasReason || (stops && capitals && word !== "N/A") : capitals && stops;
  if (meaning === "optional" && !capitals && LISTS_FIELDS.test(before)) return false;
  // "Add fax (optional)", "Add fax (optional but recommended)"
  if (meaning === "optional")
    return ENDS.test(after) || (bracketed && (capitals || /^ but\b/.test(after)) && (hasReason || hasCause));
  // "Add fax (blocked: no line)". With a task's ID it is a dependency instead.
  if (meaning === "blocked" && (!capitals || /^ by \W{0,2}T\d/i.test(after)))
    return bracketed && hasReason && !/T\d/.test(after);
  return stops || hasCause || (capitals && BREAK_FOLLOWS.test(after));
}
