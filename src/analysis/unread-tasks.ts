import { join } from "node:path";
import type { ProjectWork } from "../backlog/portfolio.js";
import { readOutline } from "../markdown/read-outline.js";
import { once } from "../support/async.js";
import { listSome } from "../support/text.js";
import { realPathOr } from "../workspace/repository.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";

/** A scan does not look everywhere, and the inventory does. So a report can point at the work that the backlog lacks. */
export async function warningsOfUnreadTasks({ project }: ProjectWork, inventory: Inventory): Promise<string[]> {
  const listed = new Set(project.units.flatMap(({ files }) => files.map(({ path }) => path)));
  const realPathOf = (path: string): string => realPathOr(join(project.dir, path));
  // A listed file may be a link to this one.
  const targets = once(() => new Set([...listed].map(realPathOf)));
  const isRead = (path: string): boolean => listed.has(path) || targets().has(realPathOf(path));
  const unread: string[] = [];
  for (const path of inventory.matching(/(?:^|\/)tasks?\.md$/i).filter((path) => isOwn(path) && !isRead(path))) {
    if (readOutline(await inventory.peek(path, 65_536)).checkboxes.some(({ mark }) => !mark)) unread.push(path);
  }
  if (unread.length === 0) return [];
  return [`Open tasks in ${listSome(unread, 3)} are not in the backlog. rules.include_open_tasks_from can add them.`];
}
