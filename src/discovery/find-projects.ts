import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt, causeOf, errnoOf } from "../support/causes.js";
import { below, relativePath } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import { realPathOr } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { isOneCheckout, isProject } from "./is-project.js";
import type { Findings, Location } from "./project.js";

const MOST_GROUP_LEVELS = 4;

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
  const visited = new Set<string>();
  const links: Location[] = [];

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
    if (
      location === top ? top.path !== "projects" && isOneCheckout(top.dir, entries) : isProject(location.dir, entries)
    ) {
      projects.push(location === top ? { ...top, name: basename(workspace.projectsDir) } : location);
    } else if (location.name.split("/").length <= MOST_GROUP_LEVELS) {
      for (const entry of entries.sort((a, b) => byCodePoint(a.name, b.name))) {
        const name = below(location.name, entry.name);
        if (entry.name === ".git" || entry.name === "node_modules" || excludes(name)) continue;
        const child = { name, path: below(location.path, entry.name), dir: join(location.dir, entry.name) };
        if (entry.isDirectory()) visit(child);
        else if (entry.isSymbolicLink()) links.push(child);
      }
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
  return projects;
}
