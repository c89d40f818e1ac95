import { phaseOf } from "../backlog/readiness/order.js";
import { awaitedBy } from "../backlog/readiness/waiters.js";
import type { Blocker, ProjectWork, Task } from "../backlog/work.js";
import { getOrCreate } from "../support/collections.js";
import type { PackedFile, PackedTask, ProjectTasks, Wait } from "./data.js";

const MOST_AWAITED = 4;

export function packTasks(work: ProjectWork): ProjectTasks {
  const waits: Wait[] = [];
  const waitPositions = new Map<Blocker, number>();
  const waitOf = (blocker: Blocker): number =>
    getOrCreate(waitPositions, blocker, () => {
      const first = blocker.tasks.slice(0, MOST_AWAITED).map(({ item }) => item.uid);
      return waits.push({ reason: blocker.reason, tasks: first, total: blocker.tasks.length }) - 1;
    });
  const featureUids = new Map(work.features.flatMap(({ feature, tasks }) => tasks.map((task) => [task, feature.uid])));

  const files = runsOf(work.tasks).map((tasks): PackedFile => {
    const first = tasks[0] as Task;
    const { project, file, feature, archived } = first.item;
    const phases = new Map<string, number>();
    const packed = tasks.map((task): PackedTask => {
      const { project, file, feature, archived, scope, depends_on, priority_source, idle, ...own } = task.item;
      return {
        ...own,
        phase: getOrCreate(phases, phaseOf(task)?.text ?? "", () => phases.size),
        waits: task.blockers.length ? awaitedBy(task).map(waitOf) : undefined,
      };
    });
    const { unit, file: list } = first.source;
    return {
      shared: {
        project,
        file,
        feature,
        archived,
        featureUid: featureUids.get(first),
        list: unit.format.roots ? list.path : unit.place,
      },
      phases: [...phases.keys()],
      tasks: packed,
    };
  });
  return { project: work.project.name, files, waits };
}

/** Neighbours that share their file, their feature and whether they are archived. */
function runsOf(tasks: readonly Task[]): Task[][] {
  const runs: Task[][] = [];
  for (const task of tasks) {
    const [{ file, feature, archived }, last] = [task.item, runs.at(-1)?.[0]?.item];
    if (last?.file === file && last.feature === feature && last.archived === archived) runs.at(-1)?.push(task);
    else runs.push([task]);
  }
  return runs;
}
