import type { ProjectWork } from "../backlog/portfolio.js";
import type { PassedOver } from "../planning/pick.js";
import { plural } from "../support/text.js";

export const NO_LISTS = "No task lists found.";
const SEE_STATUS = "`ctx status` shows what each project needs.";

export function hasNoLists(works: readonly ProjectWork[]): boolean {
  return works.every(({ files, features }) => files.length + features.length === 0);
}

export function hasOpenTasks(works: readonly ProjectWork[]): boolean {
  return works.some(({ tasks }) =>
    tasks.some(({ item }) => item.status === "open" && !item.criterion && !item.archived),
  );
}

/** Why there is no pick, in a sentence or two. */
export function whyNone(works: readonly ProjectWork[], passedOver: PassedOver): string {
  if (hasNoLists(works)) return NO_LISTS;
  const tasks = works.flatMap(({ tasks }) => tasks).filter(({ item }) => !item.criterion);
  if (tasks.length === 0 || hasOpenTasks(works))
    return awaitingReview(passedOver) ?? `Nothing is ready to start. ${SEE_STATUS}`;
  const done = `All tasks are done${tasks.some(({ item }) => item.status === "open") ? " or archived" : ""}.`;
  const isUnfinished = works.some(({ features }) =>
    features.some(({ feature }) => feature.stage !== "implemented" && feature.stage !== "archived"),
  );
  return isUnfinished ? `${done} ${SEE_STATUS}` : done;
}

/** On the open tasks that need no work, which `next` does not offer. */
export function awaitingReview({ looks_built, needs_tick }: PassedOver): string | undefined {
  const parts = [
    looks_built && `${plural(looks_built, "open task looks", "open tasks look")} built already`,
    needs_tick && plural(needs_tick, "task only needs its tick", "tasks only need their tick"),
  ].filter(Boolean);
  return parts.length ? `${parts.join(", and ")}: run \`ctx review\`.` : undefined;
}
