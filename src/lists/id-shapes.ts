import { getOrCreate } from "../support/collections.js";

// T1, T043a, T-12, T2.1.6, T031-TEST, S125-T001. T01X is a placeholder, and T001-T003 a range.
/** The "S125-" of "S125-T001". */
const SPEC_PREFIX = String.raw`(?:(?!T\d)[A-Z]{1,6}\d{1,4}-)?`;
/** The "a" of "T043a", and the "-TEST" of "T031-TEST". */
const SUFFIX = String.raw`(?:[a-z]{1,2}\d{0,2}|[A-WYZ])?(?:-(?!T-?\d)(?:[A-Z][A-Z\d]{0,15}|\d{1,4}|[a-z])(?![A-Za-z\d]))?`;
export const T_NUMBER = String.raw`${SPEC_PREFIX}T-?\d{1,9}(?:\.\d{1,6}){0,8}${SUFFIX}`;
/** TASK-001, CHK012 */
const NAMED_NUMBER = String.raw`(?:TASK|CHK)[-_]?\d{1,9}(?:\.\d{1,6}){0,8}[a-z]?`;

/** 1, 2.3, 4a.1, A.2.1, 3.V */
export const OUTLINE_NUMBER = String.raw`(?:[A-Z]\.)?\d{1,6}[a-z]?(?:\.\d{1,6}[a-z]?){0,8}(?:\.[A-Z](?= ))?`;

/** What stands before the number in "Task 3". Match it in any letter case. */
export const TASK_WORD = "(?:task|tarea|tarefa|tâche|aufgabe|задача|任[务務]|タスク|작업|태스크)";

export interface IdShapes {
  /** A pattern for every ID but outline numbers. */
  source: string;
  /** Sticky: an ID that stands on its own. */
  leading: RegExp;
  /** A whole text that is an ID. */
  whole: RegExp;
  /** A quick test that fails only for a text with neither an ID nor a uid. */
  hint: RegExp;
}

const shapesByPattern = new Map<string | undefined, IdShapes>();

export function idShapes(configured: string | undefined): IdShapes {
  return getOrCreate(shapesByPattern, configured, () => {
    // The user's "^JIRA-\d+$" loses its anchors, since it is looked for inside a line.
    const own = configured?.replace(/(?<![\\[])\^|(?<!\\)\$(?=[|)]|$)/g, "");
    const source = `(?:${T_NUMBER}|${NAMED_NUMBER}${own ? `|(?:${own})` : ""})`;
    return {
      source,
      leading: new RegExp(String.raw`${source}(?![A-Za-z\d'’/]|[-._][A-Za-z\d])`, "y"),
      hint: new RegExp(String.raw`T(?:-?\d|ASK)|CHK|#\S${own ? `|(?:${own})` : ""}`),
      whole: new RegExp(`^${source}$`),
    };
  });
}

/** Equal for T14, t014 and T-14, and sorts T9 before T10. */
export function idKey(id: string): string {
  return id
    .toLowerCase()
    .replace(/^([a-z]+)[-_](?=\d)/, "$1")
    .replace(/\d+/g, (digits) => digits.padStart(10, "0"));
}
