import type { ProjectWork } from "../backlog/portfolio.js";
import { unreadListsNote } from "../scan/unread-lists.js";

/** Sentences about a project's work that is not in the backlog, and how to get it there. */
export async function hintsOf({ project, hints }: ProjectWork): Promise<string[]> {
  const unread = await unreadListsNote(project, project.otherLists);
  return unread ? [...hints, unread] : hints;
}
