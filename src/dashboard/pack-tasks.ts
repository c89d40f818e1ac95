import type { Hold, Portfolio, Task } from "../backlog/portfolio.js";
import { phaseOf } from "../planning/order.js";
import { awaitedBy } from "../planning/waiters.js";
import { obtain } from "../support/collections.js";
import type { PackedFile, PackedTask, TaskData, Wait } from "./data.js";

const MOST_AWAITED = 4;

export function packTasks({ projects, tasks }: Portfolio): TaskData {
  const positions = new Map(tasks.map(({ item }, position) => [item.uid, position]));
  const waits: Wait[] = [];
  const waitPositions = new Map<Hold, number>();
  const waitOf = (hold: Hold): number =>
    obtain(waitPositions, hold, () => {
      const first = hold.tasks.slice(0, MOST_AWAITED).map(({ item }) => positions.get(item.uid) as number);
      return waits.push({ reason: hold.reason, tasks: first, total: hold.tasks.length }) - 1;
    });

  const files = projects.flatMap((work) => {
    const featureUids = new Map(
      work.features.flatMap(({ feature, tasks }) => tasks.map(({ source }) => [source, feature.uid] as const)),
    );
    return work.files.flatMap(({ source, tasks }): PackedFile[] => {
      if (!tasks[0]) return [];
      const { project, file, feature, archived } = tasks[0].item;
      const phases = new Map<string, number>();
      const packed = tasks.map((task): PackedTask => {
        const { uid, line, id, title, priority, status, state, parallel, optional, labels, ready, branch } = task.item;
        const phase = obtain(phases, phaseOf(task)?.text ?? "", () => phases.size);
        const awaited = task.holds.length ? awaitedBy(task).map(waitOf) : undefined;
        return {
          uid,
          line,
          id,
          title,
          priority,
          status,
          state,
          parallel,
          optional,
          labels,
          ready,
          branch,
          phase,
          depth: depthOf(task) || undefined,
          waits: awaited,
        };
      });
      return [
        {
          shared: { project, file, feature, archived },
          featureUid: featureUids.get(source),
          phases: [...phases.keys()],
          tasks: packed,
        },
      ];
    });
  });
  return { files, waits };
}

function depthOf({ parent }: Task): number {
  return parent ? depthOf(parent) + 1 : 0;
}
