import { TASK_WORD } from "./id-shapes.js";
import { LETTER } from "./letters.js";

/** The name of a line or a column that lists dependencies. */
export const DEPENDENCIES_NAME = [
  "dep(?:end)?s|dependenc(?:y|ies)|pre-?requisites?|prereqs?|needs",
  "depend[eê]ncias?|dépendances?|prérequis|abhängigkeit(?:en)?|voraussetzung(?:en)?|зависимост[иь]",
  "依[赖賴存](?:[关關][系係]|関係|任[务務]|タスク)?|前置(?:任[务務]|[条條]件)?|前提(?:タスク|条件)?|의존(?:성| ?관계)?|선행(?: ?작업| ?조건)?",
].join("|");

/** These state a dependency wherever they stand. */
const FIRM = [
  String.raw`depend(?:s|ent|ing)?\s+(?:up)?on|blocked[ -]by|(?:${DEPENDENCIES_NAME})(?=[*_]{0,2} ?[:：])`,
  "depende[nm]? d(?:e|el|[oa]s?)|bloquead[oa] p(?:or|el[oa])|dépend(?:ent)? d(?:es?|u)|bloquée? par",
  "abhängig von|häng(?:t|en)(?: ab)? von|blockiert (?:durch|von)|завис[ия]т от|блокируется",
].join("|");
const FIRM_WITHOUT_SPACES = "依赖于?|依賴於?|依存";
/** These are ordinary words too. */
const LOOSE = [
  "after|requires?|después del?|tras|requieren?|após|depois d[eoa]|requer(?:em)?|après|nécessite|requiert",
  "nach(?: abschluss von)?|benötigt|erfordert|после(?: завершения)?|требует",
].join("|");

/** A quick test that fails only for a text with none of the words in this file. */
export const ANY_KEYWORD =
  /d[eé]pend|deps|after|requi[er](?!ement)|requer|requis|prereq|needs|blo(?:ck|qu)|despu|tras |ap[ór][sè]|depois|nécess|häng|nach |benöt|erford|vorauss|завис|блок|после|треб|依[赖賴存]|前[置提]|[后後]|의존|선행|후/i;
export const FIRM_KEYWORD = new RegExp(`${FIRM}|${FIRM_WITHOUT_SPACES}`, "i");

const FILLER = "both|the|completion of|completing|las?|les|der|den";
/** The text before a list of IDs. Its groups are the keyword, and the word "task" where that follows. */
export const ENDS_IN_KEYWORD = new RegExp(
  String.raw`((?<![A-Za-zÀ-ÿа-я])(?:${FIRM}|${LOOSE})|${FIRM_WITHOUT_SPACES})[\s:：*_\`[(（]{0,8}(?:(?:${FILLER}) ){0,2}((?:${TASK_WORD}s?|задачи)[*_:]{0,3} ?#?)?[*_\`[]{0,2}$`,
  "i",
);
/** Japanese, Korean and Chinese put the word last: "T1に依存", "T1 완료 후". Its group is a firm keyword. */
export const STARTS_WITH_KEYWORD =
  /^[*_`]{0,2} ?(?:(に依存(?!し(?:ない|ません)|せず)|에 ?의존(?!하지))|の?完了後|の後|(?:완료|종료) ?후|이후|完成之?[后後]|之[后後])/;

/** The text before the keyword in "does not depend on T1" or "isn't strictly blocked by T1". */
export const NEGATION = new RegExp(
  String.raw`(?:(?:^|[^${LETTER}])(?:not|no|never|no longer|não|ne|nicht|keine?[nr]?|sin|sem|sans|не|нет)|n['’]t|[不无無没沒])(?: \w{1,12}ly)?[\s*_]{0,3}$`,
  "i",
);
export const AND = "and|y|e|et|und|и";
