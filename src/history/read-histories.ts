import { globsOf } from "../discovery/configured-globs.js";
import type { ProjectInRepo } from "../git/project-repositories.js";
import { shallowCommits } from "../git/refs.js";
import { TaskArchive } from "../git/task-archive.js";
import { unique } from "../support/collections.js";
import type { Repository } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ProjectHistory } from "./events.js";
import { ProjectChanges } from "./project-changes.js";
import { replay } from "./replay.js";

export interface HistoryRequest {
  member: ProjectInRepo;
  tip: string;
}

/** Answers all requests about one repository with four git calls, however many commits and files there are. */
export async function readHistories(
  repository: Repository,
  requests: HistoryRequest[],
  workspace: Workspace,
): Promise<ProjectHistory[]> {
  const archive = await TaskArchive.open(
    repository,
    unique(requests.map(({ tip }) => tip)),
    workspace,
    await globsOf(workspace),
  );
  const { graph } = archive;
  const changes = requests.map(({ member }) => new ProjectChanges(archive, member));
  const commits = [...graph.commits.keys()].filter((hash) => archive.changesOf(hash).length);
  const lists = await archive.taskLists(changes.flatMap((own) => commits.flatMap((hash) => own.blobs(hash))));
  const shallow = shallowCommits(repository);
  return requests.map(({ member, tip }, index) =>
    replay({ project: member.project.name, tip, graph, changes: changes[index] as ProjectChanges, lists, shallow }),
  );
}
