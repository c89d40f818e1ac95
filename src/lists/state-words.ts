import { LETTER_OR_DIGIT, startsWith } from "./letters.js";
import type { State } from "./task-list.js";

/** What a word says about a task. */
export type Progress = State | "open" | "done";

export const CANCELLED_WORDS = [
  "skipped|cancell?ed|reverted|out[ -]of[ -]scope|won['’]?t ?(?:fix|do)|n/a|not needed|obsolete|superseded|descoped|dropped",
  "cancelad[oa]|omitid[oa]|descartad[oa]|annulée?|entfällt|отменен[оа]?|已取消|已跳[过過]|已[废廢][弃棄]|中止|対象外|취소됨",
].join("|");
export const DEFERRED_WORDS = [
  "deferred|postponed|on hold|parked",
  "aplazad[oa]|pospuest[oa]|diferid[oa]|adiad[oa]|reportée?|différée?|zurückgestellt|отложен[оа]?|已?延[后後期]|[暂暫][缓緩]|推[迟遲]|保留中|見送り|보류|연기",
].join("|");
export const BLOCKED_WORDS = "blocked|bloquead[oa]|bloquée?|blockiert|заблокирован[оа]?|已?阻塞|ブロック中|차단됨";
export const OPTIONAL_WORDS =
  "optional|opcional|optionnel(?:le)?|facultatif|необязательно|опционально|可[选選]|任意|オプション|선택 ?사항";
export const DONE_WORDS = [
  "done|completed?|finished|implemented|closed|merged|shipped|resolved",
  "completad[oa]|hech[oa]|terminad[oa]|conclu[ií]d[oa]|feit[oa]|terminée?|fait|erledigt|fertig|abgeschlossen|готово|выполнен[оа]?|завершен[оа]?|已?完成|完了|済み?|완료",
].join("|");
const UNDER_WAY_WORDS = [
  "in[ _-]?progress|wip|doing|started|ongoing|under ?way|in review|partial(?:ly)?",
  "en (?:progreso|curso|cours)|em (?:andamento|progresso)|in (?:arbeit|bearbeitung)|в (?:работе|процессе)|[进進]行中|作業中|対応中|진행 ?중",
].join("|");
const OPEN_WORDS = "to[ -]?do|open|pending|planned|ready|not?|most(?:ly)?|backlog|pendi?ente|[未待].*";

const WORDS: [Progress, RegExp][] = [
  ["cancelled", startsWith(`${CANCELLED_WORDS}|removed`)],
  ["deferred", startsWith(DEFERRED_WORDS)],
  ["blocked", startsWith(BLOCKED_WORDS)],
  ["in_progress", startsWith(UNDER_WAY_WORDS)],
  ["done", startsWith(`${DONE_WORDS}|yes$|x$`)],
  ["open", startsWith(OPEN_WORDS)],
];
const SIGNS: [Progress, RegExp][] = [
  ["done", /^[*_`\s]*(?:[✅☑✔✓☒]|\[[xX]\])/u],
  ["in_progress", /^[*_`\s]*(?:[🚧🔄]|\[[~/-]\])/u],
];
const LEADING_SIGNS = new RegExp(String.raw`^(?:\[.\]|[^${LETTER_OR_DIGIT}])+`);
const IS_DEPENDENCY = /^blocked by \W{0,2}T\d/i;
// "done | failed" and "done, failed or queued" describe a field of the product.
const LISTS_VALUES = /^(?!n\/a)\w+[`"']?(?: ?[|/→] ?[`"']?[a-z]|, ?[`"']?[a-z_]+[`"']?(?:,| or |$))/i;

/** What follows "Status:", or stands in such a column: "✅ Done", "In progress (half)", "☑". */
export function progressOfValue(value: string): Progress | undefined {
  const words = value.slice(0, 200).replace(LEADING_SIGNS, "");
  if (IS_DEPENDENCY.test(words) || LISTS_VALUES.test(words)) return undefined;
  return (WORDS.find(([, pattern]) => pattern.test(words)) ?? SIGNS.find(([, pattern]) => pattern.test(value)))?.[0];
}
