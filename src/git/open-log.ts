import { TreeLayout } from "../formats/reader/tree-layout.js";
import type { Repository } from "../workspace/repository.js";
import { CommitLog } from "./commit-log.js";
import type { ProjectInRepo } from "./project-repositories.js";

/** One log for all projects of a repository, narrowed to the files that may hold their tasks. */
export function openLog(
  repository: Repository,
  members: readonly ProjectInRepo[],
): { log: CommitLog; layouts: Map<ProjectInRepo, TreeLayout> } {
  const layouts = new Map(members.map((member) => [member, new TreeLayout(member.project.rules)]));
  const names = [...layouts.values()].map((layout) => layout.fileNames());
  return {
    layouts,
    log: new CommitLog(repository, names.includes(undefined) ? undefined : (names.flat() as string[])),
  };
}
