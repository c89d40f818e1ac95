import type { ProjectWork } from "../backlog/portfolio.js";
import { unreadListsAmong, unreadListsNote } from "../backlog/unread-lists.js";
import { mapFewAtOnce } from "../support/async.js";
import { listSome, plural } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { isSparse, repositoryAround } from "../workspace/repository.js";

/** Sentences about work that is not in the backlog, and how to get it there. */
export async function hintsOf(works: readonly ProjectWork[]): Promise<string[]> {
  const own = await mapFewAtOnce(works, async ({ project, hints }) => {
    const sparse = await sparseNote(project);
    return [...hints, ...(sparse ? [sparse] : [])].map((hint) => `${project.name}: ${hint}`);
  });
  const unread = await mapFewAtOnce(works, ({ project }) => unreadListsAmong(project, project.otherLists));
  return [...own.flat(), ...unreadListsNote(unread.flat(), works.length > 1)];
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
