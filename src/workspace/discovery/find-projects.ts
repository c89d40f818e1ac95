import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt, causeOf, errnoOf } from "../../support/errors.js";
import { below, relativePath } from "../../support/paths.js";
import { byCodePoint } from "../../support/text.js";
import { entriesOf, MOST_GROUP_LEVELS } from "../folder-contents.js";
import { realPathOr } from "../repository.js";
import { isFolder } from "../root.js";
import type { Workspace } from "../workspace.js";
import { type BareRepository, bareRepositoryAt, oneForEachRepository, repositoryName } from "./checkouts.js";
import { isFormatMarker, isOneCheckout, isProject } from "./is-project.js";
import type { Findings, Location } from "./project.js";

const MOST_DEEP_FOLDERS_TRIED = 200;

/** The projects that the folders and links of the projects folder lead to, without the repositories inside them. */
export function findProjects(
  workspace: Workspace,
  excludes: (name: string) => boolean,
  findings: Findings,
): Location[] {
  const top: Location = {
    name: "",
    path: relativePath(workspace.root, workspace.projectsDir),
    dir: realPathOr(workspace.projectsDir),
  };
  const projects: Location[] = [];
  const bare: BareRepository[] = [];
  const visited = new Set<string>();
  const links: Location[] = [];
  let hasOwnTracker = false;

  const giveUp = ({ name, path }: Location, message: string): void => {
    findings.unreachable.push(name);
    findings.diagnostics.push({ code: "unreadable", file: path, line: 1, message });
  };

  const visit = (location: Location): void => {
    if (visited.has(location.dir)) return;
    visited.add(location.dir);
    let entries: Dirent[];
    try {
      entries = readdirSync(location.dir, { withFileTypes: true });
    } catch (error) {
      if (errnoOf(error) !== "ENOTDIR") giveUp(location, `cannot read this folder: ${causeOf(error)}`);
      return;
    }
    const repository = bareRepositoryAt(location, entries);
    if (repository) bare.push(repository);
    if (repository?.commonDir === location.dir) return;
    const isTop = location === top;
    if (
      !repository &&
      (isTop
        ? top.path.toLowerCase() !== "projects" && isOneCheckout(top.dir, entries)
        : isProject(location.dir, entries))
    ) {
      projects.push(isTop ? { ...top, name: repositoryName(top.dir) ?? basename(workspace.projectsDir) } : location);
    } else if (location.name.split("/").length <= MOST_GROUP_LEVELS) {
      for (const entry of entries.sort((a, b) => byCodePoint(a.name, b.name))) {
        const child = childOf(location, entry.name);
        if (entry.name === ".git" || entry.name === "node_modules" || excludes(child.name)) continue;
        if (isTop && top.path.toLowerCase() !== "projects" && isFormatMarker(top.dir, entry.name)) hasOwnTracker = true;
        else if (entry.isDirectory()) visit(child);
        else if (entry.isSymbolicLink()) links.push(child);
      }
    } else if (!repository) {
      const message = `more than ${MOST_GROUP_LEVELS} folders lie between the projects folder and this project, so it was not read`;
      for (const { path } of projectsBelow(location, excludes))
        findings.diagnostics.push({ code: "too-deep", file: path, line: 1, message });
    }
  };

  visit(top);
  // Links come last, so that a folder keeps its own name when a link leads to it too.
  for (const link of links) {
    try {
      visit({ ...link, dir: realpathSync.native(link.dir) });
      // A mount point is empty while its disk is away.
      if (isFolder(link.dir) && attempt(() => readdirSync(link.dir))?.length === 0)
        findings.unreachable.push(link.name);
    } catch (error) {
      giveUp(link, `cannot follow this link: ${causeOf(error)}`);
    }
  }
  if (projects[0]?.dir === top.dir) return projects;
  const found = oneForEachRepository(projects, bare, workspace.root).filter(({ name }) => !excludes(name));
  if (!hasOwnTracker) return found;
  // One tracker often serves the checkouts beside it.
  const name = basename(top.dir);
  return [...found, { ...top, name: found.some((other) => other.name === name) ? `${name} (shared)` : name }];
}

function childOf({ name, path, dir }: Location, entry: string): Location {
  return { name: below(name, entry), path: below(path, entry), dir: join(dir, entry) };
}

/** It gives up early in a huge tree. */
function projectsBelow(group: Location, excludes: (name: string) => boolean): Location[] {
  const queue = [group];
  const found: Location[] = [];
  for (const location of queue) {
    const entries = entriesOf(location.dir);
    if (isProject(location.dir, entries)) found.push(location);
    else {
      for (const { name } of entries.filter((entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))) {
        const child = childOf(location, name);
        if (queue.length < MOST_DEEP_FOLDERS_TRIED && !excludes(child.name)) queue.push(child);
      }
    }
  }
  return found;
}
