import { withoutCode } from "../markdown/inline-code.js";
import { EMOJI, LETTER_OR_DIGIT } from "./letters.js";
import { BLOCKED_WORDS, CANCELLED_WORDS, DEFERRED_WORDS, OPTIONAL_WORDS } from "./state-words.js";

const KEYWORD = new RegExp(`(${CANCELLED_WORDS})|(${DEFERRED_WORDS})|(${BLOCKED_WORDS})|(${OPTIONAL_WORDS})`, "gi");
/** A quick test: no keyword is set off right after a letter, or a word and a space. */
const MAY_HAVE_KEYWORD = new RegExp(`(?:^|[^a-z/ ] {0,3}| {2})(?:${KEYWORD.source})`, "i");
const MEANINGS = ["cancelled", "deferred", "blocked", "optional"] as const;
export type Keyword = (typeof MEANINGS)[number];

// What may come before a keyword that leads: signs, tags, and the rest of a range or a prime, as in "T006–T008" or "T006'".
const LEAD = new RegExp(
  String.raw`^(?:[^${LETTER_OR_DIGIT}\x60"“]|T-?\d+[a-z]?|(?<=[-–])\d+|(?<=\[)(?:P\d?|US\d+)(?=\]))*$`,
);
const QUOTED = /(?:^|\s)['‘]$/;
const ENDS = /^[*_]{0,2}(?: ?[)）\]】])?[*_.!。\s]*$/;
const REASON_FOLLOWS = /^[*_]{0,2}(?: ?[:：—–]| -+ )/;
const BREAK_FOLLOWS = /^(?:[*_]{0,2}(?: ?[)）\]】(（]|[.!;] |[。，；])|\*\* (?![a-zà-ÿа-я]))/;
const CAUSE_FOLLOWS =
  /^[*_]{0,2},? (?:by|on|to|until|till|for|in|per|as|but|because|due|since|pending|a?waiting|needs)\b/i;
const AFTER_BRACKET = /[(（[【][*_]{0,2}$/;
const AFTER_BREAK = new RegExp(String.raw`(?:[—–]|\s-+\s|[.。]\s|\s(?=\*\*)|[${EMOJI}])[\s*_]{0,4}$`);
// "Add the status (CANCELLED)", "a `note` field (optional)"
const NAMES_A_VALUE =
  /(?:\b(?:status(?:es)?|states?|as|to|is|values?|labels?|badges?|fields?|param\w*|arg\w*|props?|columns?|enum))[\s*_(（[—–-]*$/i;
const LISTS_FIELDS = /\b(?:fields?|parameters?|arguments?|columns?|inputs?)\b/i;

/** The keywords of a text that are set off from its sentence: "CANCELLED: the vendor left", but not "CANCELLED orders". */
export function keywordsIn(text: string): Keyword[] {
  if (!MAY_HAVE_KEYWORD.test(text)) return [];
  const prose = withoutCode(text);
  return [...prose.matchAll(KEYWORD)].flatMap((match) => {
    const meaning = MEANINGS[match.slice(1).findIndex(Boolean)] as Keyword;
    const before = prose.slice(Math.max(0, match.index - 60), match.index);
    const after = prose.slice(match.index + match[0].length, match.index + match[0].length + 40);
    const leads = match.index < 60 && LEAD.test(before) && !QUOTED.test(before);
    return isSetOff(meaning, match[0], leads, before, after) ? [meaning] : [];
  });
}

function isSetOff(meaning: Keyword, word: string, leads: boolean, before: string, after: string): boolean {
  const capitals = word === word.toUpperCase();
  const bracketed = AFTER_BRACKET.test(before);
  const hasReason = REASON_FOLLOWS.test(after);
  const stops = hasReason || ENDS.test(after);
  // Closing work hides it, so that takes more than holding it back does.
  const closes = meaning === "cancelled";
  const hasCause = CAUSE_FOLLOWS.test(after) && !(meaning === "blocked" && !capitals);
  if (leads)
    return (
      stops ||
      (BREAK_FOLLOWS.test(after) && (capitals || bracketed)) ||
      (hasCause && (bracketed || (capitals && !closes)))
    );
  if (!bracketed && !AFTER_BREAK.test(before)) return false;
  if (!hasReason && NAMES_A_VALUE.test(before)) return false;
  if (closes) return bracketed ? hasReason || (stops && capitals && word !== "N/A") : capitals && stops;
  if (meaning === "optional" && !capitals && LISTS_FIELDS.test(before)) return false;
  if (meaning === "optional")
    return ENDS.test(after) || (bracketed && (capitals || /^ but\b/.test(after)) && (hasReason || hasCause));
  if (meaning === "blocked" && (!capitals || /^ by \W{0,2}T\d/i.test(after)))
    return bracketed && hasReason && !/T\d/.test(after);
  return stops || hasCause || (capitals && BREAK_FOLLOWS.test(after));
}
