import { LETTER } from "./letters.js";

/**
 * What a heading or a label says about the boxes below it. "criteria" are never work.
 * "checks" are work in a file that has nothing else, and criteria beside tasks with IDs.
 */
export type ListKind = "criteria" | "checks";

const CRITERIA = [
  "criteri(?:a|on)(?: checklist| validation| verification| met)?|definitions? of (?:done|ready)|dod|acceptance checklist",
  "(?:done|complete|completed|finished) when|success metrics|(?:expected )?outcomes",
  "crit[eé]rios?(?: de \\S+)?|definici[oó]n de (?:hecho|terminado)|definição de (?:pronto|feito|concluído)",
  "critères(?: d['’]\\S+| de \\S+)?|définition de (?:fini|terminé)|[a-z]{0,20}kriterien|критерии(?: \\S+)?",
  "[验驗]收(?:[标標][准準]|[条條]件|清[单單]|要[点點]|准则|準則)|(?:完成|成功)(?:的)?(?:[标標][准準]|定[义義]|[条條]件|指[标標])",
  "(?:受け?入れ?|完了|成功|合格)の?(?:基準|条件|定義)|(?:인수|수용|완료|성공|승인) ?(?:기준|조건|정의)",
].join("|");
// These name criteria only where they stand alone: "Phase 1: Prerequisites" and "User acceptance" are work.
const CRITERIA_ALONE = [
  "acceptance(?: scenarios)?|ac|pre-?requisites?(?: check(?:list)?)?|pre-?conditions?|prereqs",
  "pr[eé]-?r?requisitos|requisitos previos|prérequis|voraussetzungen|предварительные (?:условия|требования)",
  "[验驗]收|前置[条條]件|先[决決][条條]件|前提[条條]件|(?:사전|전제|선행) ?(?:조건|요구 ?사항)",
].join("|");
const CHECKS = [
  String.raw`\b(?:validat(?:e|ion)|verif(?:y|ication|icaci[oó]n|icação)|validaci[oó]n|validação|check ?lists?|checkpoints?|gates?)\b`,
  String.raw`\b(?:compliance|completeness|readiness|sign-?off|metrics|quality (?:checks?|assurance)|independent test(?:s|ing)?)\b`,
  String.raw`\bconstitution|^(?:before|after) (?:each|all|every|marking|merging|completing|declaring|starting|phase)\b`,
  "vérification|prüfung|checkliste|проверк|чек-?лист|[验驗][证證]|[检檢]查|検証|チェック(?:リスト|ポイント)|確認(?:事項|項目)|검증|체크리스트",
].join("|");

const OUTER_SIGNS = new RegExp(`^[^${LETTER}]+|[^${LETTER}]+$`, "g");
const ENDS_IN_CRITERIA = new RegExp(`(?<![a-z])(?:${CRITERIA})$`, "i");
const IS_CRITERIA = new RegExp(`^(?:${CRITERIA_ALONE})$`, "i");
const HAS_CHECKS = new RegExp(CHECKS, "i");
/** "Define the acceptance criteria" and "Search criteria" are work. */
const ORDERS_WORK =
  /^(?:add|write|define|implement|create|update|build|parse|support)\b|\b(?:search|filter|sort|match)\w* criteria/i;
/** "**Steps**", "✅ **Checks** (by hand)" */
const ALL_BOLD = /^\W{0,4}\*\*[^*]+\*\*[:：]?(?: ?[(（][^)）]*[)）])?$/;
const LISTS_WORK = /^(?:(?:implementation|task|migration|work|progress) )?check ?list$/i;
const PHASE = /^(?:(?:phase|fase|step|stage|sprint|milestone|этап|фаза) \w{1,2}\b|(?:[阶階]段|フェーズ) ?\d)/i;

/** For "## 5. Acceptance Criteria (MVP)", "**Done when**:" or "After each phase, verify:". */
export function listKindOf(text: string): ListKind | undefined {
  const name = text
    .slice(0, 160)
    .replace(/[(（][^)）]*[)）]?|[*_`]/g, "")
    .replace(OUTER_SIGNS, "");
  if (ORDERS_WORK.test(name)) return undefined;
  // "Phase 2: Exit criteria" and "Criteria for release" have two parts each.
  const parts = name.split(/ ?[:：] ?| [-—–/&] | (?:for|per|by|and) /).map((part) => part.trim());
  if (IS_CRITERIA.test(parts[0] as string) && !/ (?:&|and) /.test(name)) return "criteria";
  if (parts.some((part) => ENDS_IN_CRITERIA.test(part))) return "criteria";
  return HAS_CHECKS.test(name) && !PHASE.test(name) && !LISTS_WORK.test(name) ? "checks" : undefined;
}

/** A line that introduces a list: "**Steps**", "Done when:". */
export function isLabel(text: string): boolean {
  const endsInColon = /[:：][*_]{0,2}$/.test(text);
  return endsInColon || ALL_BOLD.test(text);
}
