import type { ProjectWork } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { unreadListsNote } from "../scan/unread-lists.js";
import { listSome, plural } from "../support/text.js";
import { isSparse, repositoryAround } from "../workspace/repository.js";

/** Sentences about a project's work that is not in the backlog, and how to get it there. */
export async function hintsOf({ project, hints }: ProjectWork): Promise<string[]> {
  const more = await Promise.all([unreadListsNote(project, project.otherLists), sparseNote(project)]);
  return [...hints, ...more.filter((hint) => hint !== undefined)];
}

async function sparseNote(project: Project): Promise<string | undefined> {
  const repository = repositoryAround(project.dir);
  if (!repository || !isSparse(repository)) return undefined;
  const hidden = await (await import("../git/sparse.js")).hiddenTaskFiles(project);
  if (hidden.length === 0) return undefined;
  return (
    `A sparse checkout hides ${plural(hidden.length, "task file")} (${listSome(hidden, 3)}). ` +
    "To read what is hidden, add its folder with `git sparse-checkout add`."
  );
}
