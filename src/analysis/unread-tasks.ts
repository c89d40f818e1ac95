import type { ProjectWork } from "../backlog/portfolio.js";
import { isUnreadList, LIST_NAME } from "../formats/task-file.js";
import { unreadListsNote } from "../scan/unread-lists.js";
import { unique } from "../support/collections.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";

/** The inventory looks deeper than a scan, so a report can point at more of the work that the backlog lacks. */
export async function warningsOfUnreadTasks({ project, hints }: ProjectWork, inventory: Inventory): Promise<string[]> {
  const deeper = inventory.matching(LIST_NAME).filter((path) => isOwn(path) && isUnreadList(path, project.rules));
  const note = await unreadListsNote(project, unique([...project.otherLists, ...deeper]));
  return note ? [...hints, note] : hints;
}
