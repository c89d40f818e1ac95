// The words that tell "Create src/cart.ts" from "Add a total to src/cart.ts" and "Delete src/cart.ts".

/** In English, Spanish, Portuguese, French, German, Italian and Russian. */
const CREATE_VERBS = [
  "create|add|write|implement|build|define|scaffold|develop|author|draft|introduce|new",
  "crear?|añadir|agregar|escribir|implementar|definir|construir",
  "criar|crie|adicionar|escrever",
  "créer|ajouter|écrire|implémenter|définir",
  "erstellen?|schreiben?|implementieren?",
  "creare|scrivere|implementare",
  "создать|добавить|написать|реализовать",
].join("|");
/** A test is often named with no verb: "Contract test for POST /orders in tests/orders.test.ts". */
const NEW_TEST = "(?:contract|unit|integration|e2e|end-to-end|component|performance|accessibility) tests?";
const STARTS_WITH_VERB = new RegExp(`^(?:${CREATE_VERBS}|${NEW_TEST})(?![\\p{L}\\p{N}-])`, "iu");

const CHINESE = "创建|創建|建立|新建|新增|添加|实现|實現|實作|编写|編寫|撰写|撰寫|定义|定義";
/** "创建模型 a.py", or "在 a.py 中创建模型" */
const CHINESE_FIRST = new RegExp(`^(?:${CHINESE})`);
const CHINESE_AFTER = new RegExp(`^[\`\\s]*[中里]?\\s*(?:${CHINESE})`);
/** In Japanese, Korean and German the verb ends the clause: "モデルを作成する in a.py", "a.py を作成". */
const LAST_VERB = "(?:作成|実装|定義)(?:する|し)?|생성|작성|구현|erstellen|anlegen|implementieren";
const VERB_BEFORE = new RegExp(`(?:${LAST_VERB})\\s?(?:[（(][^()（）]*[)）])?\\s?(?:in|[:：(（-])?[\\s\`]*$`);
const VERB_AFTER = new RegExp(`^[^。.,、:：(（]{0,60}?(?:${LAST_VERB})(?:$|[\\s。.:：(（])`);

/** "[P] [US1] ", "**", "(shop-12) " */
const TAGS = /^(?:\[[^\]]{0,40}\]|\([^)]{0,40}\)|[^\p{L}\p{N}`])*/u;

/** Whether a title, given as the text on both sides of its first file, is about making something new. */
export function asksToCreate(before: string, after: string): boolean {
  const start = before.replace(TAGS, "");
  if (STARTS_WITH_VERB.test(start) || CHINESE_FIRST.test(start) || VERB_BEFORE.test(start)) return true;
  if (/^在[\s`]*$/.test(start)) return CHINESE_AFTER.test(after);
  return /^[\s`]*$/.test(start) && VERB_AFTER.test(after);
}

/** "Initialize the mailer project in", "Create the directory structure:", but not "Create the project list in" */
const SETS_UP =
  /^(?:create|initiali[sz]e|init|set ?up|scaffold|bootstrap) (?:[^\s,:;]+ ){0,6}?(?:project|package|workspace|structure|skeleton|director(?:y|ies)|folders?)(?: (?:in|at|under))?:?[\s`*(]*$/i;

/** Whether a title, given as the text before its first folder, asks for no more than to set that folder up. */
export function asksToSetUp(before: string): boolean {
  return SETS_UP.test(before.replace(TAGS, ""));
}

/** Before a file that is added to, read or copied. */
const OTHER_ROLE =
  /(?:\b(?:to|into|onto|from|for|of|on|with|by|via|using|uses?|like|than|per|see|against|inside|within|existing|current|mirror\w*|follow\w*|match\w*|replac\w*|extend\w*|import\w*|read\w*|load\w*|call\w*|run\w*|al?|ao|para|de|desde|à|zu|из|для)|[到至从從])(?: the)?[\s`*"'(]*$/i;
/** The sentence has gone on to a second step, or leaves a choice. */
const SECOND_STEP =
  /\b(?:or|and|then) (?:update|extend|modify|register|wire|remove|delete)\b|\/(?:update|extend)|\be\.g\.|\bexisting\b|\bif\b/i;

const PLACE_WORD = /(?:^|[\s）)])(?:in|at|as|under|en|em|dans|в)(?: file)?:? [`*]*$/i;
/** After a name that only describes something: "Write the robots.txt checker". */
const NOUN = /^`? (?!(?:with|for|that|which|and|to|as|from|file|\w+ing)\b)[a-z]/;

/** Whether the text around a title's first file makes that file the place of the new thing. */
export function leadsToTarget(before: string, after: string, path: string): boolean {
  if (OTHER_ROLE.test(before) || SECOND_STEP.test(before)) return false;
  if (PLACE_WORD.test(before)) return true;
  // Far from the verb, a file is more likely part of the description.
  const distance = before.replace(TAGS, "").split(" ").length;
  return path.includes("/") ? distance <= 8 : distance <= 4 && !NOUN.test(after);
}

/** Whether only a comma or an "and" stands between two files. */
export function continuesList(between: string): boolean {
  return /^(?:,|、|\+|&|,?(?:and|y|e|et|und|и)|[和与與と])$/.test(between.replace(/[\s`*]/g, ""));
}
