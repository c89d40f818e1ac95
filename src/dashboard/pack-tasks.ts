import type { Blocker, Portfolio, Task } from "../backlog/portfolio.js";
import { phaseOf } from "../planning/order.js";
import { awaitedBy } from "../planning/waiters.js";
import { getOrCreate } from "../support/collections.js";
import type { PackedFile, PackedTask, TaskData, Wait } from "./data.js";

const MOST_AWAITED = 4;

export function packTasks({ projects, tasks }: Portfolio): TaskData {
  const positions = new Map(tasks.map(({ item }, position) => [item.uid, position]));
  const waits: Wait[] = [];
  const waitPositions = new Map<Blocker, number>();
  const waitOf = (blocker: Blocker): number =>
    getOrCreate(waitPositions, blocker, () => {
      const first = blocker.tasks.slice(0, MOST_AWAITED).map(({ item }) => positions.get(item.uid) as number);
      return waits.push({ reason: blocker.reason, tasks: first, total: blocker.tasks.length }) - 1;
    });

  const files = projects.flatMap((work) => {
    const featureUids = new Map(
      work.features.flatMap(({ feature, tasks }) => tasks.map((task) => [task, feature.uid])),
    );
    return runsOf(work.tasks).flatMap((tasks): PackedFile[] => {
      if (!tasks[0]) return [];
      const { project, file, feature, archived } = tasks[0].item;
      const phases = new Map<string, number>();
      const packed = tasks.map((task): PackedTask => {
        const { project, file, feature, archived, scope, parent, depends_on, ...own } = task.item;
        return {
          ...own,
          phase: getOrCreate(phases, phaseOf(task)?.text ?? "", () => phases.size),
          depth: depthOf(task) || undefined,
          waits: task.blockers.length ? awaitedBy(task).map(waitOf) : undefined,
        };
      });
      return [
        {
          shared: { project, file, feature, archived },
          featureUid: featureUids.get(tasks[0]),
          phases: [...phases.keys()],
          tasks: packed,
        },
      ];
    });
  });
  return { files, waits };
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

function depthOf({ parent }: Task): number {
  return parent ? depthOf(parent) + 1 : 0;
}
