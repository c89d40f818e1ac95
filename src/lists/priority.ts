import { LETTER_OR_DIGIT, startsWith } from "./letters.js";
import { withoutCode } from "./markdown/inline-code.js";
import type { Priority, PrioritySource, WrittenTask } from "./task-list.js";
import type { TitlePrefix } from "./title-prefix.js";

// Not P95, P2P, P1.md or docs/P1/, but both of "P1/P2".
const MARKER = /(?<![A-Za-z\d#]|[A-Za-z\d]_|(?<!P\d)[/-])P(\d)(?![A-Za-z\d]|[._][A-Za-z\d]|\/(?!P\d))/g;
/** The text before the marker in "(P0)" or "Priority: P4". Only there do digits other than 1 to 3 count. */
const EXPLICIT_BEFORE = /(?:[[(（【]|priority[*_]{0,2}\s?[:：][*_\s]{0,4})$/i;
/** "P0: Launch" or "🔴 P1 - Soon", with no second marker after it. */
const LEADING_MARKER = new RegExp(String.raw`^[^${LETTER_OR_DIGIT}\x60]{0,8}P(\d)(?=[\s:：*\])]|$)(?!.*\bP\d\b)`);
const LEADING_SIGNS = new RegExp(`^[^${LETTER_OR_DIGIT}]+`);
const PRIORITY_WORDS: [Priority, RegExp][] = [
  ["P1", startsWith("critical|urgent|high(?:est)?|alta|cr[ií]tica|haute|hoch|высокий|критический|最?高|[紧緊]急|높음")],
  ["P2", startsWith("medium|normal|m[eé]dia|moyenne|mittel|средний|中|보통|중간")],
  ["P3", startsWith("low(?:est)?|baja|baixa|basse|niedrig|низкий|最?低|낮음")],
];

function priorityOfDigit(digit: number): Priority {
  return digit <= 1 ? "P1" : digit === 2 ? "P2" : "P3";
}

/** The priority that a text names outside inline code. Several different ones are prose. */
function markerIn(text: string): Priority | undefined {
  if (!/P\d/.test(text)) return undefined;
  const prose = withoutCode(text);
  const digits = new Set<number>();
  for (const { 1: digit, index } of prose.matchAll(MARKER)) {
    const before = prose.slice(Math.max(0, index - 20), index);
    const explicit =
      EXPLICIT_BEFORE.test(before) && (/priority/i.test(before) || /[\])）】,]/.test(prose[index + 2] ?? ""));
    if (explicit || /[123]/.test(digit as string)) digits.add(Number(digit));
  }
  return digits.size === 1 ? priorityOfDigit([...digits][0] as number) : undefined;
}

export function priorityOfHeading(text: string): Priority | undefined {
  if (!/P\d/.test(text)) return undefined;
  const leading = LEADING_MARKER.exec(text)?.[1];
  return leading ? priorityOfDigit(Number(leading)) : markerIn(text);
}

/** What follows "Priority:": "P0 (blocker)", "🔴 High". */
export function priorityOfValue(value: string): Priority | undefined {
  const words = value.replace(LEADING_SIGNS, "");
  const digit = /^P(\d)(?![A-Za-z\d])/.exec(words)?.[1];
  if (digit) return /^P\d ?[,/|] ?P\d/.test(words) ? undefined : priorityOfDigit(Number(digit));
  // "low, medium or high" describes a field of the product.
  return /^\w+ ?[,/|]/.test(words) ? undefined : PRIORITY_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
}

export function hasParallelTag(prefix: TitlePrefix): boolean {
  return prefix.parallel === "[P]" || (prefix.title.includes("[P]") && /\[P\](?!\()/.test(withoutCode(prefix.title)));
}

/** The priority that a task's line or its heading states, `[P]` aside. */
export function statedPriority(
  prefix: TitlePrefix,
  inherited: Priority | undefined,
): { priority: Priority; source?: PrioritySource } {
  const own = prefix.priority === undefined ? markerIn(prefix.title) : priorityOfDigit(prefix.priority);
  if (own) return { priority: own, source: "line" };
  return inherited ? { priority: inherited, source: "heading" } : { priority: "P2" };
}

/** Makes a `[P]` task P1, and keeps what was stated for ranking. */
export function raiseForParallel(task: WrittenTask): void {
  const { priority, priority_source } = task;
  if (priority_source) task.withoutParallel = { priority, priority_source };
  task.priority = "P1";
  task.priority_source = "parallel";
}
