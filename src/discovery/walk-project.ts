import { join, sep } from "node:path";
import { foldersOfPaths } from "../formats/layout.js";
import { isArchiveFolder, positionOf, startingPosition } from "../formats/position.js";
import { append, unique } from "../support/collections.js";
import { below, folderOf, nameOf } from "../support/paths.js";
import { realPathOr, repositoryAround } from "../workspace/repository.js";
import type { Globs } from "./configured-globs.js";
import { FormatFiles } from "./format-files.js";
import type { Findings, Location, WalkedProject } from "./project.js";
import { submodulesOf } from "./submodules.js";
import { walk } from "./walk.js";

/** Gathers one project's folders, links and configured files, and names the repositories inside it. */
export async function walkProject(
  location: Location,
  globs: Globs,
  projectDirs: ReadonlySet<string>,
  findings: Findings,
): Promise<{ project: WalkedProject; repositories: string[] }> {
  const { name, dir } = location;
  const { excludes: excludesName, includes, formats } = globs;
  const excludes = excludesName && ((path: string): boolean => excludesName(`${name}/${path}`));
  const start = startingPosition(nameOf(name));
  const skips = (path: string): boolean =>
    projectDirs.has(dir + sep + path.replaceAll("/", sep)) || (excludes?.(path) ?? false);
  const { folders, links, repositories, topNames, rootEntries, diagnostics } = walk(
    dir,
    { path: "", position: start },
    skips,
  );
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

  const archived = folderOf(name).split("/").some(isArchiveFolder);
  const formatFiles = new FormatFiles(dir, topNames);
  const located = await formatFiles.locate(formats);
  const rules = { start, archived, formats, located, rootEntries, includes, excludes };
  const matched = await formatFiles.match(rules);
  for (const problem of [...diagnostics, ...formatFiles.diagnostics])
    findings.diagnostics.push({ ...problem, file: below(location.path, problem.file) });
  return { project: { ...location, rules, folders, matched, links: unique([...links, ...linked]) }, repositories };
}
