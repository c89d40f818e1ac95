import { getOrCreate, groupBy } from "../support/collections.js";
import { relativePath } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Project } from "../workspace/discovery/project.js";
import { type Repository, repositoryAround } from "../workspace/repository.js";

/** A project and its folder in its repository, which is "" unless it is a plain folder of a larger one. */
export interface ProjectInRepo {
  project: Project;
  prefix: string;
}

/** What could not be known about which projects, with one line for each reason. */
export class GitNotes {
  private readonly projectsByReason = new Map<string, Set<string>>();

  add(members: readonly { project: Project }[], reason: string): void {
    for (const { project } of members) getOrCreate(this.projectsByReason, reason, () => new Set()).add(project.name);
  }

  lines(): string[] {
    return [...this.projectsByReason].map(([reason, names]) => `${listSome([...names].sort(), 4)}: ${reason}.`).sort();
  }
}

/** Groups projects by checkout, so that each is asked once. */
export function repositoriesOf(projects: readonly Project[]): {
  groups: { repository: Repository; members: ProjectInRepo[] }[];
  without: { project: Project }[];
} {
  const located = projects.map((project) => ({ project, repository: repositoryAround(project.dir) }));
  const groups = [...groupBy(located, ({ repository }) => repository?.top).values()].flatMap((sharing) => {
    const repository = sharing[0]?.repository;
    return repository
      ? [
          {
            repository,
            members: sharing.map(({ project }) => ({ project, prefix: relativePath(repository.top, project.dir) })),
          },
        ]
      : [];
  });
  return { groups, without: located.filter(({ repository }) => !repository) };
}
