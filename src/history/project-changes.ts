import { taskFileAt } from "../formats/task-file.js";
import type { ProjectInRepo } from "../git/project-repositories.js";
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
  private readonly member: ProjectInRepo;
  /** The project's folder in the repository, and those that it had before. */
  private readonly prefixes: string[];

  constructor(archive: TaskArchive, member: ProjectInRepo) {
    this.archive = archive;
    this.member = member;
    this.prefixes = member.prefix ? withFormerPrefixes(archive, [member.prefix]) : [""];
  }

  /** With paths from the project's root. */
  documents(commit: string): { path: string; before?: string; after?: string }[] {
    return this.archive.changesOf(commit).flatMap((change) => {
      const path = this.prefixes.map((prefix) => pathBelow(prefix, change.path)).find(Boolean);
      return path ? [{ ...change, path }] : [];
    });
  }

  blobs(commit: string): string[] {
    const taskFiles = this.documents(commit).filter(({ path }) => taskFileAt(path, this.member.project.rules));
    return taskFiles.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  }

  versions(commit: string, lists: ReadonlyMap<string, TaskList>): CommitVersions {
    const found: CommitVersions = { before: [], after: [], gaps: [] };
    for (const change of this.documents(commit)) {
      const file = taskFileAt(change.path, this.member.project.rules);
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

/** A plain folder was renamed if the commit that first filled it took the same file from a folder that is now empty. */
function withFormerPrefixes(archive: TaskArchive, prefixes: string[]): string[] {
  const prefix = prefixes.at(-1) as string;
  const first = [...archive.graph.commits.keys()].findLast((hash) =>
    archive.changesOf(hash).some(({ path }) => pathBelow(prefix, path)),
  );
  const changes = first ? archive.changesOf(first) : [];
  const arrived = changes.find(({ path }) => pathBelow(prefix, path));
  const ending = arrived?.path.slice(prefix.length) ?? "";
  const former = changes
    .find(({ path, before, after }) => !after && before === arrived?.after && path.endsWith(ending))
    ?.path.slice(0, -ending.length);
  if (
    !former ||
    prefixes.includes(former) ||
    [...archive.filesAt(first).keys()].some((path) => pathBelow(former, path))
  )
    return prefixes;
  return withFormerPrefixes(archive, [...prefixes, former]);
}
