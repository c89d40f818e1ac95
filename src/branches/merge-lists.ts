import { areAlike } from "../tasks/likeness.js";
import { matchTasks } from "../tasks/match-tasks.js";
import type { TaskList, WrittenTask } from "../tasks/task-list.js";

export interface MergedList {
  list: TaskList;
  /** The tasks that only the checkout has. Their lines are those of its file. */
  fromCheckout: Set<WrittenTask>;
}

const EMPTY: TaskList = { tasks: [], sections: [], problems: [] };

/**
 * The tasks of a file that both sides have changed, as they will be after the merge. What the checkout has finished
 * stays finished, and what it has added stays listed. Undefined when the branch brings nothing new.
 */
export function mergeLists(base: TaskList | undefined, ours: TaskList, theirs: TaskList): MergedList | undefined {
  const theirsInBase = matchTasks(base ?? EMPTY, theirs);
  const oursInBase = matchTasks(base ?? EMPTY, ours);
  const theirsInOurs = matchTasks(ours, theirs);
  for (const [their, our] of theirsInOurs) {
    // Each side took the next free ID for a task of its own.
    if (!theirsInBase.has(their) && !oursInBase.has(our) && !areAlike(their.title, our.title))
      theirsInOurs.delete(their);
  }
  const shared = new Set(theirsInOurs.values());
  const entries: { task: WrittenTask; from: TaskList; origins: WrittenTask[] }[] = [];
  let differs = false;

  for (const their of theirs.tasks) {
    const [former, our] = [theirsInBase.get(their), theirsInOurs.get(their)];
    if (former && !our) continue;
    const task = our ? combine(former, our, their) : { ...their };
    differs ||= !our || !isSame(task, our) || task.title !== our.title;
    entries.push({ task, from: theirs, origins: our ? [their, our] : [their] });
  }
  const fromCheckout = new Set<WrittenTask>();
  for (const our of ours.tasks.filter((task) => !shared.has(task))) {
    const former = oursInBase.get(our);
    if (former && isSame(former, our)) differs = true;
    else {
      const task = { ...our, section: our.section + theirs.sections.length };
      fromCheckout.add(task);
      entries.push({ task, from: ours, origins: [our] });
    }
  }
  if (!differs) return undefined;

  entries.sort((a, b) => a.task.line - b.task.line);
  const positions = new Map(
    entries.flatMap(({ origins }, position) => origins.map((origin) => [origin, position] as const)),
  );
  const tasks = entries.map(({ task, from }, own) => {
    const moved = (position: number | undefined): number | undefined =>
      positions.get(from.tasks[position ?? -1] as WrittenTask);
    const parent = moved(task.parent) ?? own;
    return Object.assign(task, {
      parent: parent < own ? parent : undefined,
      dependsOn: task.dependsOn?.flatMap((position) => moved(position) ?? []),
    });
  });
  return { list: { ...theirs, tasks, sections: [...theirs.sections, ...ours.sections] }, fromCheckout };
}

function combine(former: WrittenTask | undefined, our: WrittenTask, their: WrittenTask): WrittenTask {
  const branchMovedIt =
    our.status === "open" && (former ? !isSame(former, their) : their.status === "done" || their.state !== undefined);
  const { status, state } = branchMovedIt ? their : our;
  const { id, title } = former?.title === their.title && former.id === their.id ? our : their;
  return { ...their, id, title, status, state };
}

function isSame(a: WrittenTask, b: WrittenTask): boolean {
  return a.status === b.status && a.state === b.state;
}
