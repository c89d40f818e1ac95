import { count, unique } from "../../support/collections.js";
import type { Task } from "../work.js";

const STORY_WORD = "用[户戶]故事|使用者故事|ユーザーストーリー|사용자 스토리";
/** "User Story 2", "User Stories 1 and 2", "Story 3", "US-4" */
const STORY_HEADING = new RegExp(String.raw`user stor(?:y|ies\W{0,3}\d)|\bstory\W{0,2}\d|\bUS-?\d|${STORY_WORD}`, "i");
/** Captures "2" of "US2", "1.3" of "Story 1.3" and "2a" of "Story 2a". */
const STORY_NUMBER = new RegExp(String.raw`(?:\bstor(?:y|ies)|\bUS|${STORY_WORD})\W{0,3}(\d+(?:\.\d+|[a-z]\b)?)`, "gi");
const SHARED_HEADING = /\b(?:setup|foundation(?:al|s)?|polish)\b/i;
const STORY_LABEL = /^(?:US|Story)[- ]?\d/i;
const MOST_STORIES_IN_A_PHASE = 10;

/** "Tests for User Story 1", but not "Implementation (after the tests)". */
const TESTS_HEADING = /^(?!\W*impl).*(?:\btest(?:s|es|ing)?\b|pruebas|тест|[测測][试試]|テスト|테스트)/i;
/** "Contract test for POST /orders", "Write failing tests that cover refunds" */
const TESTS_TITLE =
  /^(?:(?:write|add|create) )?(?:(?:an?|failing|contract|integration|unit|e2e) )*tests? (?:for|of|that|the)\b/i;

/** The numbers of the user stories that a phase is about, which may be none. Undefined for a phase that all stories share. */
export function storiesOf(heading: string, tasks: readonly Task[]): string[] | undefined {
  const labels = tasks.flatMap(({ item }) => item.labels?.find((label) => STORY_LABEL.test(label)) ?? []);
  // "Foundational (blocks US1)" is no story, and "User Story 2 - Setup wizard" is one.
  const name = heading.replace(/[(（].*/, "");
  if (STORY_HEADING.test(name)) return numbersIn(name) ?? numbersIn(unique(labels).join(" ")) ?? [];
  if (SHARED_HEADING.test(name)) return undefined;
  const isLabelled =
    labels.length > 0 && labels.length * 2 >= count(tasks, ({ parent, item }) => !parent && !item.criterion);
  if (!isLabelled && !STORY_HEADING.test(heading)) return undefined;
  return numbersIn(unique(labels).join(" ")) ?? numbersIn(heading) ?? [];
}

function numbersIn(text: string): string[] | undefined {
  const numbers = unique([...text.matchAll(STORY_NUMBER)].map((match) => match[1] as string));
  return numbers.length ? numbers.slice(0, MOST_STORIES_IN_A_PHASE) : undefined;
}

/** Whether a task writes tests, by the headings between its phase and it, or by its title where there are none. */
export function writesTests({ item, source, written }: Task): boolean {
  const phase = source.list.sections[written.section]?.phase?.text;
  const { section = "", subsection } = item.scope;
  if (subsection === undefined || subsection === phase) return TESTS_TITLE.test(item.title);
  return TESTS_HEADING.test(subsection) || (section !== phase && phase !== undefined && TESTS_HEADING.test(section));
}
