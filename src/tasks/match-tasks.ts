import { groupBy } from "../support/collections.js";
import type { TaskList, WrittenTask } from "./task-list.js";

type Key = (task: WrittenTask, list: TaskList) => string | undefined;

/** Surest first. The title comes before the ID alone, so that renumbering is not taken for ticking and reopening. */
const KEYS: Key[] = [
  ({ id, title, section }, { sections }) =>
    `${id}\0${title}\0${sections[section]?.scope.subsection ?? sections[section]?.scope.section}`,
  ({ id, title, status }) => `${id}\0${title}\0${status}`,
  ({ id, title }) => `${id}\0${title}`,
  ({ title }) => title,
  ({ id }) => id ?? undefined,
];
const MOST_PAIRS_TRIED = 100_000;

/** Which tasks of two versions of a file are the same task: from each of the newer to its older self. */
export function matchTasks(older: TaskList, newer: TaskList): Map<WrittenTask, WrittenTask> {
  const matches = new Map<WrittenTask, WrittenTask>();
  const unmatched = new Set(older.tasks);
  const pair = (task: WrittenTask, former: WrittenTask | undefined): boolean => {
    if (former) matches.set(task, former);
    return former !== undefined && unmatched.delete(former);
  };
  let rest = newer.tasks;
  for (const keyOf of KEYS) {
    if (rest.length === 0 || unmatched.size === 0) return matches;
    const candidates = groupBy([...unmatched].reverse(), (task) => keyOf(task, older));
    candidates.delete(undefined);
    rest = rest.filter((task) => !pair(task, candidates.get(keyOf(task, newer))?.pop()));
  }
  if (rest.length * unmatched.size > MOST_PAIRS_TRIED) return matches;
  for (const task of rest)
    pair(
      task,
      [...unmatched].find((former) => isAnnotated(former, task) || isAnnotated(task, former)),
    );
  return matches;
}

/** People add a remark, or strike the title through, as they close a task. */
function isAnnotated(plain: WrittenTask, annotated: WrittenTask): boolean {
  if (plain.id !== null || annotated.id !== null) return false;
  const title = annotated.title.replaceAll("~~", "");
  return title.startsWith(plain.title) && /^(?:$|[.:：（]| [^\p{L}\p{N}])/u.test(title.slice(plain.title.length));
}
