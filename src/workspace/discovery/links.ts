import { realpathSync } from "node:fs";
import { join } from "node:path";
import type { TaskFile } from "../../formats/format.js";
import type { Folder } from "../../formats/reader/layout.js";
import { positionOf, ROOT_FOLDERS } from "../../formats/reader/position.js";
import { taskFileAt } from "../../formats/reader/task-file.js";
import { append } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { causeOf } from "../../support/errors.js";
import { below, folderOf, isPrivatePath, nameOf, relativePath } from "../../support/paths.js";
import { byCodePoint } from "../../support/text.js";
import { isFolder, selfAndAncestors } from "../root.js";
import type { WalkedProject } from "./project.js";
import { walk } from "./walk.js";

/** Task files that a link in one project found in another, which owns them. */
export type AdoptedFiles = Map<WalkedProject, TaskFile[]>;

/** Adds to the projects what their links lead to, so that each real file is listed once, under its owner. */
export function followLinks(projects: readonly WalkedProject[], diagnostics: Diagnostic[]): AdoptedFiles {
  const follower = new LinkFollower(projects, diagnostics);
  for (const project of projects) for (const link of project.links.sort(byCodePoint)) follower.follow(project, link);
  return follower.adopted;
}

class LinkFollower {
  readonly adopted: AdoptedFiles = new Map();
  private readonly byDir: Map<string, WalkedProject>;
  private readonly diagnostics: Diagnostic[];
  /** Real paths that were reached through a link. */
  private readonly reached = new Set<string>();

  constructor(projects: readonly WalkedProject[], diagnostics: Diagnostic[]) {
    this.byDir = new Map(projects.map((project) => [project.dir, project]));
    this.diagnostics = diagnostics;
  }

  follow(project: WalkedProject, link: string): void {
    const taskFile = taskFileAt(link, project.rules);
    const position = positionOf(project.rules.start, link);
    const isRoot = ROOT_FOLDERS.has(nameOf(link).toLowerCase());
    if ((!taskFile && !position?.root && !(position && isRoot)) || project.rules.excludes?.(link)) return;
    const report = (code: string, message: string): void => {
      this.diagnostics.push({ code, file: below(project.path, link), line: 1, message });
    };
    let target: string;
    try {
      target = realpathSync.native(join(project.dir, link));
    } catch (error) {
      if (taskFile || !nameOf(link).includes(".", 1))
        report("unreadable", `cannot follow this link: ${causeOf(error)}`);
      return;
    }
    const owner = this.ownerOf(target);
    const toFolder = isFolder(target);
    if (!owner) {
      if (taskFile || toFolder)
        report("link-outside", "this link leads out of the workspace's projects, and was not followed");
    } else if (toFolder) this.addFolder(project, link, owner, target);
    else this.addFile(project, link, owner, target, taskFile);
  }

  private ownerOf(target: string): WalkedProject | undefined {
    const owner = this.byDir.get(selfAndAncestors(target).find((folder) => this.byDir.has(folder)) ?? "");
    const isPrivate = owner && isPrivatePath(relativePath(owner.dir, target));
    return isPrivate ? undefined : owner;
  }

  private addFolder(project: WalkedProject, link: string, owner: WalkedProject, target: string): void {
    const position = positionOf(project.rules.start, link);
    const top = relativePath(owner.dir, target);
    const skips = (path: string): boolean => {
      const known = this.reached.has(join(owner.dir, path)) || !path || positionOf(owner.rules.start, path)?.root;
      this.reached.add(join(owner.dir, path));
      return Boolean(known || owner.rules.excludes?.(path));
    };
    if (!position || skips(top)) return;
    const found = walk(owner.dir, { path: top, position }, skips);
    const throughLink = (path: string): string => link + path.slice(top.length);
    // A file that its owner finds by itself is listed already.
    const unlisted = ({ path, files }: Folder): string[] =>
      files.filter((name) => !taskFileAt(below(path, name), owner.rules));
    append(
      owner.folders,
      found.folders.map((folder) => ({
        ...folder,
        files: unlisted(folder),
        path: owner === project ? throughLink(folder.path) : folder.path,
      })),
    );
    append(project.links, found.links.map(throughLink));
    append(
      this.diagnostics,
      found.diagnostics.map((problem) => ({ ...problem, file: below(owner.path, problem.file) })),
    );
  }

  private addFile(
    project: WalkedProject,
    link: string,
    owner: WalkedProject,
    target: string,
    taskFile?: TaskFile,
  ): void {
    const path = relativePath(owner.dir, target);
    if (owner.rules.excludes?.(path)) return;
    if (!taskFile) {
      listFile(project, link);
      return;
    }
    const inReachedFolder = this.reached.has(join(target, "..")) && nameOf(path) === nameOf(link);
    if (this.reached.has(target) || inReachedFolder || taskFileAt(path, owner.rules)) return;
    this.reached.add(target);
    if (owner !== project) this.adopted.set(owner, [...(this.adopted.get(owner) ?? []), { ...taskFile, path }]);
    else listFile(project, link);
  }
}

function listFile({ folders }: WalkedProject, path: string): void {
  const folder = folders.find((listed) => listed.path === folderOf(path));
  if (folder) folder.files.push(nameOf(path));
  else folders.push({ path: folderOf(path), files: [nameOf(path)] });
}
