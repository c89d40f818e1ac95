import { needsOf, workNeeded } from "../backlog/counts.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate } from "../backlog/readiness/open-tree.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import { isUnfinished } from "../history/activity.js";
import { loadActivity } from "../history/load-activity.js";
import { groupBy } from "../support/collections.js";
import type { WorkInHand } from "./report.js";

const MOST_NEXT_TASKS = 3;

const isOpen = (task: Task): boolean => isUnfinished(task) && !task.item.checklist;

/** A project's live features with open tasks, the latest first. */
export const workInHandPart: ProjectPart<{ lists: WorkInHand[] }> = {
  name: "work-in-hand",
  async make(inputs) {
    const work = await inputs.work();
    if (!work.tasks.some(isOpen)) return { lists: [] };
    const activity = await loadActivity(inputs);
    const changedAt = ([task]: Task[]): number => activity.lastChangeOf(task as Task)?.at ?? 0;
    const live = work.tasks.filter((task) => isOpen(task) && !activity.idleSince(task));
    const lists = [...groupBy(live, ({ item, source }) => item.feature ?? source).values()];
    return { lists: lists.sort((a, b) => changedAt(b) - changedAt(a)).map((open) => describe(open, work)) };
  },
};

function describe(open: Task[], { features }: ProjectWork): WorkInHand {
  const feature = features.find(({ tasks }) => tasks.includes(open[0] as Task));
  const urgency = ({ item }: Task): number =>
    item.state === "in_progress" ? 0 : item.priority_source === "line" ? Number(item.priority[1]) : 2;
  const next = open
    .filter((task) => isCandidate(task) && !isFinishedParent(task))
    .sort((a, b) => urgency(a) - urgency(b));
  return {
    feature: open[0]?.item.feature ?? null,
    open: open.length,
    needs: (feature && needsOf(feature)) ?? workNeeded(open),
    next: next.slice(0, MOST_NEXT_TASKS).map(({ item: { uid, title, file, line } }) => ({ uid, title, file, line })),
  };
}
