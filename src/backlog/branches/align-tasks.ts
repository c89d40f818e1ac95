import { areAlike, wordsIn } from "../../lists/likeness.js";
import { matchTasks } from "../../lists/match-tasks.js";
import type { TaskList, WrittenTask } from "../../lists/task-list.js";
import { append, getOrCreate } from "../../support/collections.js";

/** The last version that two sides shared, the merge so far, and the branch that is merged into it. */
export interface Versions<T> {
  base: T;
  ours: T;
  theirs: T;
}

/** One task, in the versions that have it. */
export type Row = Partial<Versions<WrittenTask>>;

/** Follows each task through the three versions of a list. The rows are in the order that the merged list will have. */
export function alignTasks(lists: Versions<TaskList>, stableIds: boolean): Row[] {
  const { base, ours, theirs } = lists;
  const ofBase = new Map(base.tasks.map((task): [WrittenTask, Row] => [task, { base: task }]));
  const rowsOf = (side: "ours" | "theirs"): Row[] => {
    const matches = matchTasks(base, lists[side], stableIds);
    return lists[side].tasks.map((task) =>
      Object.assign(ofBase.get(matches.get(task) as WrittenTask) ?? {}, { [side]: task }),
    );
  };
  const [ourRows, theirRows] = [rowsOf("ours"), rowsOf("theirs")];

  // A task that both sides have added gets one row.
  const ourNew = new Map(ourRows.flatMap((row) => (row.base ? [] : [[row.ours as WrittenTask, row] as const])));
  const theirNew = theirRows.flatMap((row) => (row.base ? [] : (row.theirs as WrittenTask)));
  const twins = matchTasks({ ...ours, tasks: [...ourNew.keys()] }, { ...theirs, tasks: theirNew }, stableIds);
  for (const [position, their] of theirs.tasks.entries()) {
    const our = twins.get(their);
    if (our && isSameNewTask(our, their, lists, stableIds))
      theirRows[position] = Object.assign(ourNew.get(our) as Row, { theirs: their });
  }

  const kept = [...ofBase.values()].filter((row) => row.ours);
  const haveWeReordered = ourRows.filter((row) => row.base).some((row, position) => row !== kept[position]);
  return haveWeReordered ? interleave(ourRows, theirRows, lists) : interleave(theirRows, ourRows, lists);
}

/** Both sides have added it. More often, each took the next free ID for a task of its own. */
function isSameNewTask(our: WrittenTask, their: WrittenTask, lists: Versions<TaskList>, stableIds: boolean): boolean {
  if (stableIds && our.id !== null) return our.path === their.path || areAlike(our.title, their.title);
  if (our.title === their.title)
    return (
      (our.id !== null && our.id === their.id) ||
      headingOf({ ours: our }, lists) === headingOf({ theirs: their }, lists)
    );
  // "Add login" and "Add the login page"
  const [ourWords, theirWords] = [wordsIn(our.title), wordsIn(their.title)];
  const [fewer, more] = ourWords.size <= theirWords.size ? [ourWords, theirWords] : [theirWords, ourWords];
  return fewer.size > 0 && [...fewer].every((word) => more.has(word));
}

function headingOf({ ours, theirs }: Row, lists: Versions<TaskList>): string {
  const section = theirs ? lists.theirs.sections[theirs.section] : lists.ours.sections[ours?.section ?? -1];
  return `${section?.scope.section}\0${section?.scope.subsection}`;
}

/** Puts each row that only `second` has after the row that it follows there. */
function interleave(first: Row[], second: Row[], lists: Versions<TaskList>): Row[] {
  const [inFirst, inSecond] = [new Set(first), new Set(second)];
  const followers = new Map<Row | undefined, Row[]>();
  let last: Row | undefined;
  for (const row of second) {
    if (inFirst.has(row)) last = row;
    else getOrCreate(followers, last, () => []).push(row);
  }
  const rows: Row[] = [];
  let waiting = followers.get(undefined) ?? [];
  const isSubtask = (row: Row): boolean => (row.theirs ?? row.ours)?.parent !== undefined;
  let heading = first[0] && headingOf(first[0], lists);
  for (const row of first) {
    // Where both sides added at one place, those of `first` go first, unless that takes the others from their heading or parent.
    const [next] = waiting;
    const endsTheirHeading = next && headingOf(next, lists) === heading && headingOf(row, lists) !== heading;
    const endsTheirParent = next && isSubtask(next) && !isSubtask(row);
    if (next && (inSecond.has(row) || endsTheirHeading || endsTheirParent)) {
      append(rows, waiting);
      waiting = [];
    }
    rows.push(row);
    heading = headingOf(row, lists);
    waiting = followers.get(row) ?? waiting;
  }
  return [...rows, ...waiting];
}
