import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { foldersOfPaths } from "../../formats/reader/layout.js";
import type { Position } from "../../formats/reader/position.js";
import { isSkippedOutsideRoots, positionOf, startingPosition } from "../../formats/reader/position.js";
import type { LayoutRules } from "../../formats/reader/task-file.js";
import { TASK_ROOT_FORMATS } from "../../formats/reader/task-file.js";
import { liesInArchive } from "../../formats/shared/archive.js";
import { append, unique } from "../../support/collections.js";
import { below, folderOf, nameOf, pathBelow } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import { realPathOr, repositoryAround } from "../repository.js";
import { isFolder } from "../root.js";
import type { Globs } from "./configured-globs.js";
import { FormatFiles } from "./format-files.js";
import { findOtherFiles } from "./other-files.js";
import type { Findings, Location, WalkedProject } from "./project.js";
import { walk } from "./walk.js";

/** Gathers one project's folders, links and configured files, and names the repositories inside it. */
export async function walkProject(
  location: Location,
  globs: Globs,
  projectDirs: ReadonlySet<string>,
  findings: Findings,
): Promise<{ project: WalkedProject; repositories: string[] }> {
  const { name, dir } = location;
  const { excludes: excludesName, includes } = globs;
  const excludes = excludesName && ((path: string): boolean => excludesName(`${name}/${path}`));
  const skips = (path: string): boolean =>
    projectDirs.has(dir + sep + path.replaceAll("/", sep)) || (excludes?.(path) ?? false);
  const top = startingPosition(nameOf(name));
  const found = walk(dir, { path: "", position: top }, skips);
  const formatFiles = new FormatFiles(dir, found.listings);
  const formats = formatFiles.placeFormats(globs.formats);
  const located = await formatFiles.locate(formats);
  const start = { ...top, moreRoots: rootsNamedIn(located, top, dir) };
  for (const [path] of start.moreRoots.filter(([path]) => !skips(path))) {
    const more = walk(dir, { path, position: positionOf(start, path) as Position }, skips);
    found.folders = [...found.folders.filter((folder) => !pathBelow(path, folder.path)), ...more.folders];
    append(found.links, more.links);
    append(found.diagnostics, more.diagnostics);
  }
  const { folders, links, repositories, rootEntries, diagnostics } = found;
  if (folders[0]?.files.includes(".gitmodules")) append(repositories, submodulesOf(dir));

  const isOwnAndUnlisted = (path: string): boolean =>
    path.includes("/") &&
    !positionOf(start, folderOf(path))?.root &&
    repositoryAround(join(dir, folderOf(path)))?.top === repositoryAround(dir)?.top;
  const included = (globs.findIncluded?.(dir) ?? []).filter(isOwnAndUnlisted);
  const linked = new Set(included.filter((path) => realPathOr(join(dir, path)) !== join(dir, path)));
  append(
    folders,
    foldersOfPaths(
      included.filter((path) => !linked.has(path)),
      start,
    ),
  );

  const archived = liesInArchive(name);
  const rules = { start, archived, formats, located, rootEntries, includes, excludes };
  const matched = formatFiles.match(rules);
  const { otherFiles, tools } = findOtherFiles(found, formatFiles, rules);
  for (const problem of [...diagnostics, ...formatFiles.diagnostics])
    findings.diagnostics.push({ ...problem, file: below(location.path, problem.file) });
  return {
    project: { ...location, rules, folders, matched, otherFiles, tools, links: unique([...links, ...linked]) },
    repositories,
  };
}

/** The task roots that settings name. Links, and roots that the walk finds anyway, are left out. */
function rootsNamedIn(located: LayoutRules["located"], top: Position, dir: string): [string, string][] {
  const isNew = (path: string): boolean =>
    !positionOf(top, path)?.root && isFolder(join(dir, path)) && realPathOr(join(dir, path)) === join(dir, path);
  return TASK_ROOT_FORMATS.flatMap(({ name, roots }) =>
    (located[name]?.roots ?? []).filter(isNew).map((path): [string, string] => [path, roots.names[0] as string]),
  );
}

/** `path = libs/core` in .gitmodules */
const PATH_SETTING = /^[ \t]*path ?= ?"?([^"\r\n]+)/gm;
/** "", "." and "..", or a name with a backslash. */
const MAY_LEAVE_PROJECT = /^\.{0,2}$|\\/;

/** The checked-out submodules of a project, which may lie deeper than the walk goes. */
function submodulesOf(dir: string): string[] {
  const settings = readTextIfThere(join(dir, ".gitmodules")) ?? "";
  return [...settings.matchAll(PATH_SETTING)]
    .map((match) => (match[1] as string).trim())
    .filter((path) => path.split("/").every((name) => !MAY_LEAVE_PROJECT.test(name) && !isSkippedOutsideRoots(name)))
    .filter((path) => existsSync(join(dir, path, ".git")) && realPathOr(join(dir, path)) === join(dir, path));
}
