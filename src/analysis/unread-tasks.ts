import { unreadListsAmong, unreadListsNote } from "../backlog/unread-lists.js";
import type { ProjectWork } from "../backlog/work.js";
import { isUnreadList, LIST_NAME } from "../formats/reader/task-file.js";
import { unique } from "../support/collections.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";

/** The inventory looks deeper than a scan, so a report can point at more of the work that the backlog lacks. */
export async function warningsOfUnreadTasks({ project, hints }: ProjectWork, inventory: Inventory): Promise<string[]> {
  const deeper = inventory.matching(LIST_NAME).filter((path) => isOwn(path) && isUnreadList(path, project.rules));
  const unread = await unreadListsAmong(project, unique([...project.otherLists, ...deeper]));
  return [...hints, ...unreadListsNote(unread, false)];
}
