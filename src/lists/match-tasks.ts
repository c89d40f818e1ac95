import { once } from "../support/async.js";
import { groupBy } from "../support/collections.js";
import { cut } from "../support/text.js";
import { likeness, type Words, wordsIn } from "./likeness.js";
import type { TaskList, WrittenTask } from "./task-list.js";

type Key = (task: WrittenTask, list: TaskList) => string | undefined;

interface SimilarPair {
  task: WrittenTask;
  former: WrittenTask;
  score: number;
}

/** Surest first. */
const KEYS: Key[] = [
  ({ id, title, section }, { sections }) =>
    `${id}\0${title}\0${sections[section]?.scope.subsection ?? sections[section]?.scope.section}`,
  ({ id, title, status }) => `${id}\0${title}\0${status}`,
  ({ id, title }) => `${id}\0${title}`,
  ({ title }) => title,
];
const MOST_PAIRS_TRIED = 100_000;
const LEAST_LIKENESS = 0.6;
const CHARACTERS_COMPARED = 500;
/** What follows the old title in "Add login (done in #12)" or "Add login: not needed". */
const REMARK_START = /^(?:$|[.:：（]| [^\p{L}\p{N}])/u;
const SAME_ID_BONUS = 0.2;

/**
 * Which tasks of two versions of a list are the same task: from each of the newer to its older self.
 * With `stableIds`, a task that has an ID is known by that alone.
 */
export function matchTasks(older: TaskList, newer: TaskList, stableIds = false): Map<WrittenTask, WrittenTask> {
  if (isOnlyTicked(older, newer))
    return new Map(newer.tasks.map((task, position) => [task, older.tasks[position] as WrittenTask]));
  const matches = new Map<WrittenTask, WrittenTask>();
  const unmatched = new Set(older.tasks);
  const pair = (task: WrittenTask, former: WrittenTask | undefined): boolean => {
    if (former) matches.set(task, former);
    return former !== undefined && unmatched.delete(former);
  };
  let rest = newer.tasks;
  const pairBy = (keyOf: Key): void => {
    if (rest.length === 0 || unmatched.size === 0) return;
    const candidates = groupBy([...unmatched].reverse(), (task) => keyOf(task, older));
    candidates.delete(undefined);
    rest = rest.filter((task) => !pair(task, candidates.get(keyOf(task, newer))?.pop()));
  };
  if (stableIds) {
    // An archived task may share its ID with a newer one, so the title is tried first.
    pairBy(({ id, feature, title }) => (id === null ? undefined : `${feature}\0${id}\0${title}`));
    pairBy(({ id, feature }) => (id === null ? undefined : `${feature}\0${id}`));
    rest = rest.filter(({ id }) => id === null);
    for (const former of unmatched) if (former.id !== null) unmatched.delete(former);
  }
  for (const keyOf of KEYS) pairBy(keyOf);
  // Titles come before the ID alone, so that renumbering is not taken for ticking and reopening.
  const [olderIds, newerIds] = [idsOf(older), idsOf(newer)];
  for (const { task, former, score } of similarPairs([...unmatched], rest)) {
    // Where neither ID was reused, "Add login" has left and "Add logout" has come.
    const mayBeSame = score >= 1 || olderIds().has(task.id) || newerIds().has(former.id);
    if (mayBeSame && !matches.has(task) && unmatched.has(former)) pair(task, former);
  }
  rest = rest.filter((task) => !matches.has(task));
  pairBy(({ id }) => id ?? undefined);
  if (rest.length * unmatched.size > MOST_PAIRS_TRIED) return matches;
  for (const task of rest)
    pair(
      task,
      [...unmatched].find((former) => isAnnotated(former, task) || isAnnotated(task, former)),
    );
  return matches;
}

/** The commonest change by far leaves every task where it was. */
function isOnlyTicked(older: TaskList, newer: TaskList): boolean {
  const isInPlace = ({ id, title, section, feature }: WrittenTask, position: number): boolean => {
    const former = older.tasks[position] as WrittenTask;
    return id === former.id && title === former.title && section === former.section && feature === former.feature;
  };
  return older.tasks.length === newer.tasks.length && newer.tasks.every(isInPlace);
}

function idsOf({ tasks }: TaskList): () => Set<string | null> {
  return once(() => new Set(tasks.map(({ id }) => id)));
}

/** Tasks with an ID that may have been reworded, and perhaps renumbered too. The likeliest come first. */
function similarPairs(older: WrittenTask[], newer: WrittenTask[]): SimilarPair[] {
  const amount = older.length * newer.length;
  if (amount === 0 || amount > MOST_PAIRS_TRIED) return [];
  const worded = (tasks: WrittenTask[]): { task: WrittenTask; words: Words }[] =>
    tasks.filter(({ id }) => id).map((task) => ({ task, words: wordsIn(cut(task.title, CHARACTERS_COMPARED)) }));
  const formers = worded(older);
  return worded(newer)
    .flatMap(({ task, words }) =>
      formers.flatMap(({ task: former, words: formerWords }) => {
        const score = likeness(words, formerWords) + (task.id === former.id ? SAME_ID_BONUS : 0);
        return score > LEAST_LIKENESS ? [{ task, former, score }] : [];
      }),
    )
    .sort((a, b) => b.score - a.score);
}

/** People add a remark, or strike the title through, as they close a task. */
function isAnnotated(plain: WrittenTask, annotated: WrittenTask): boolean {
  if (plain.id !== null || annotated.id !== null) return false;
  const title = annotated.title.replaceAll("~~", "");
  return title.startsWith(plain.title) && REMARK_START.test(title.slice(plain.title.length));
}
