import { type Dirent, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { FORMATS } from "../../formats/formats.js";
import { ROOT_FOLDERS } from "../../formats/reader/position.js";
import { attempt } from "../../support/errors.js";
import { findPath } from "../folder-contents.js";
import { marksProject } from "../project-signs.js";

const MARKERS = FORMATS.flatMap(({ markers }) => markers ?? []);

/** A repository that happens to be called `specs` does not make its group a project. */
export function isProject(dir: string, entries: Dirent[]): boolean {
  return entries.some(({ name }) =>
    ROOT_FOLDERS.has(name.toLowerCase()) ? isTaskRoot(dir, name) : marksProject(name) || isFormatMarker(dir, name),
  );
}

/** `--projects` may name one checkout. A folder of checkouts may itself be under git, or hold a stray package.json. */
export function isOneCheckout(dir: string, entries: Dirent[]): boolean {
  const content = entries.filter(({ name }) => name !== ".git");
  const isRepository = content.length < entries.length;
  if (isRepository && isProject(dir, content)) return true;
  return (
    (isRepository || content.some(({ name }) => isTaskRoot(dir, name) || isFormatMarker(dir, name))) &&
    !holdsRepository(dir, 2)
  );
}

/** Whether a path such as "backlog/config.yml" starts at this entry, which is no repository of its own. */
export function isFormatMarker(dir: string, name: string): boolean {
  const isThere = (marker: string): unknown =>
    marker.split("/")[0]?.toLowerCase() === name.toLowerCase() && findPath(dir, marker);
  return MARKERS.some(isThere) && !existsSync(join(dir, name, ".git"));
}

function isTaskRoot(dir: string, name: string): boolean {
  return ROOT_FOLDERS.has(name.toLowerCase()) && !existsSync(join(dir, name, ".git"));
}

function holdsRepository(dir: string, levels: number): boolean {
  const folders = (attempt(() => readdirSync(dir)) ?? []).filter((name) => !/^\.|^node_modules$/.test(name));
  return folders.some(
    (name) => existsSync(join(dir, name, ".git")) || (levels > 1 && holdsRepository(join(dir, name), levels - 1)),
  );
}
