import { surveyHere } from "../backlog/survey-here.js";
import { isWithin } from "../support/paths.js";
import { sameFolderInCheckouts } from "../workspace/current-project.js";
import { repositoryAround } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Brief } from "./brief.js";
import { cachedAnswer } from "./cached-answer.js";

/** On the project that the user stands in, or else on all. Undefined in a repository that the workspace does not read. */
export async function cachedBrief(workspace: Workspace): Promise<Brief | undefined> {
  const { root, cwd, currentProject } = workspace;
  const checkout = repositoryAround(cwd);
  if (!currentProject && checkout && !isWithin(root, cwd)) return undefined;
  const found = await surveyHere(workspace);
  const holding = (folder: string): string | undefined =>
    found.projects.findLast(({ dir }) => isWithin(dir, folder))?.name;
  const project = currentProject && (holding(cwd) ?? sameFolderInCheckouts(currentProject).map(holding).find(Boolean));
  if (currentProject && !project) return undefined;
  return cachedAnswer(workspace, found, {
    name: "brief",
    query: project,
    answerFrom: async (portfolio) => (await import("./brief.js")).briefOf(portfolio, project),
  });
}
