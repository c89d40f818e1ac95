import { taskFileAt } from "../formats/task-file.js";
import type { Tenant } from "../git/project-repositories.js";
import type { TaskArchive } from "../git/task-archive.js";
import { pathBelow } from "../support/paths.js";
import type { TaskList } from "../tasks/task-list.js";
import type { Version } from "./compare-versions.js";

export interface CommitVersions {
  before: Version[];
  after: Version[];
  /** The paths of which one side could not be read. Neither side is then listed above. */
  gaps: { path: string; after?: Version }[];
}

/** What commits did to one project's task files. */
export class ProjectChanges {
  private readonly archive: TaskArchive;
  private readonly tenant: Tenant;

  constructor(archive: TaskArchive, tenant: Tenant) {
    this.archive = archive;
    this.tenant = tenant;
  }

  /** With paths from the project's root. */
  documents(commit: string): { path: string; before?: string; after?: string }[] {
    return this.archive.changesOf(commit).flatMap((change) => {
      const path = pathBelow(this.tenant.prefix, change.path);
      return path ? [{ ...change, path }] : [];
    });
  }

  blobs(commit: string): string[] {
    const taskFiles = this.documents(commit).filter(({ path }) => taskFileAt(path, this.tenant.project.rules));
    return taskFiles.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  }

  versions(commit: string, lists: ReadonlyMap<string, TaskList>): CommitVersions {
    const found: CommitVersions = { before: [], after: [], gaps: [] };
    for (const change of this.documents(commit)) {
      const file = taskFileAt(change.path, this.tenant.project.rules);
      if (!file) continue;
      const [before, after] = [change.before, change.after].map((blob) => {
        const list = blob ? lists.get(blob) : undefined;
        return blob && list ? { file, blob, list } : undefined;
      });
      if ((change.before && !before) || (change.after && !after)) found.gaps.push({ path: file.path, after });
      else {
        if (before) found.before.push(before);
        if (after) found.after.push(after);
      }
    }
    return found;
  }
}
