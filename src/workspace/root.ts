import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../support/causes.js";
import { isWithin } from "../support/paths.js";
import { hasConfig } from "./config.js";
import { marksProject } from "./project-signs.js";

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? false;
}

export function selfAndAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...selfAndAncestors(dirname(folder))];
}

/** The current folder as the shell knows it, so that a linked project still has its workspace above it. */
export function shellFolder(): string {
  const { PWD } = process.env;
  return PWD && attempt(() => realpathSync(PWD)) === process.cwd() ? PWD : process.cwd();
}

/** The nearest workspace from `start` upwards, as a real path. */
export function findRoot(start: string): string | undefined {
  const root = nearestRoot(start) ?? nearestRoot(realpathSync(start));
  return root && realpathSync.native(root);
}

function nearestRoot(start: string): string | undefined {
  const candidates = selfAndAncestors(start).filter(
    (folder) => hasConfig(folder) || isFolder(join(folder, "projects")),
  );
  return candidates.find(
    (folder, index) =>
      isSurelyWorkspace(folder) || !candidates.slice(index + 1).some((above) => isInProjectOf(above, folder)),
  );
}

function isSurelyWorkspace(folder: string): boolean {
  const has = (path: string): boolean => existsSync(join(folder, path));
  return hasConfig(folder) || has("state/backlog.yaml") || (has("state") && has("reports"));
}

/** True for an Angular repository, whose own `projects/` must not hide the workspace above it. */
function isInProjectOf(workspace: string, folder: string): boolean {
  const projects = join(workspace, "projects");
  return selfAndAncestors(folder)
    .filter((above) => above !== projects && isWithin(projects, above))
    .some((above) => attempt(() => readdirSync(above))?.some(marksProject));
}
