import type { ProjectWork, Task } from "../backlog/portfolio.js";
import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isOpenWork } from "../backlog/readiness/open-tree.js";
import { dormantSince } from "../history/dormant-projects.js";
import { groupBy } from "../support/collections.js";
import type { Workspace } from "../workspace/workspace.js";
import type { WorkInHand } from "./report.js";

const MOST_NEXT_TASKS = 3;

const isOpen = (task: Task): boolean => isOpenWork(task) && !task.item.archived && !task.item.checklist;

/** For each project, its live features with open tasks, the latest first. */
export async function workInHandOf(
  workspace: Workspace,
  projects: readonly ProjectWork[],
): Promise<Map<ProjectWork, WorkInHand[]>> {
  const mayBeLive = projects.filter(
    (work) => work.tasks.some(isOpen) && dormantSince(work, workspace.config) === undefined,
  );
  const inHand = new Map(projects.map((work): [ProjectWork, WorkInHand[]] => [work, []]));
  if (mayBeLive.length === 0) return inHand;
  const activity = await (await import("../history/load-activity.js")).loadActivity(workspace, mayBeLive);
  const changedAt = ([task]: Task[]): number => Math.min(activity.lastChangeOf(task as Task)?.at ?? 0, activity.now);
  for (const work of mayBeLive) {
    const live = work.tasks.filter((task) => isOpen(task) && !activity.idleSince(task));
    const lists = [...groupBy(live, ({ item, source }) => item.feature ?? source).values()];
    inHand.set(work, lists.sort((a, b) => changedAt(b) - changedAt(a)).map(describe));
  }
  return inHand;
}

function describe(open: Task[]): WorkInHand {
  const urgency = ({ item }: Task): number =>
    item.state === "in_progress" ? 0 : item.priority_source === "line" ? Number(item.priority[1]) : 2;
  const next = open
    .filter((task) => isCandidate(task) && !isFinishedParent(task))
    .sort((a, b) => urgency(a) - urgency(b));
  return {
    feature: open[0]?.item.feature ?? null,
    open: open.length,
    next: next.slice(0, MOST_NEXT_TASKS).map(({ item: { uid, title, file, line } }) => ({ uid, title, file, line })),
  };
}
