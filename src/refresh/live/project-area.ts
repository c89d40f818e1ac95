import { join } from "node:path";
import micromatch from "micromatch";
import { DEPENDENCY_FOLDERS, positionOf } from "../../formats/reader/position.js";
import { TreeLayout } from "../../formats/reader/tree-layout.js";
import { companionsOf, globsOfFormat, pathsOf } from "../../formats/reader/units.js";
import { once } from "../../support/async.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { LIMITS } from "../../support/limits.js";
import { below, foldersAbove, isWithin, nameOf, relativePath } from "../../support/paths.js";
import type { Config } from "../../workspace/config.js";
import type { Project } from "../../workspace/discovery/project.js";
import { realPathOr } from "../../workspace/repository.js";
import type { Area } from "./area.js";

type Matcher = (path: string) => boolean;

const matchers = new Map<string, Matcher>();

/** The files that tasks are or could be read from, and the folders on the way to them. `skipped` holds absolute paths. */
export function projectArea(project: Project, config: Config, skipped: ReadonlySet<string>): Area {
  const { dir, rules } = project;
  const targets = linkTargets(project);
  const inner = [...skipped].filter((path) => path !== dir && path.startsWith(dir));
  // Most areas are only compared by their keys.
  const tests = once(() => {
    const settings = rules.formats.flatMap(({ settings, markers = [] }) => [...(settings?.files ?? []), ...markers]);
    const globs = rules.formats.flatMap((format) => [...globsOfFormat(format, rules), ...companionsOf(format)]);
    const included = config.include.filter((glob) => !glob.startsWith("!"));
    const named = [...targets, ...(rules.start.moreRoots ?? []).map(([path]) => path)];
    return {
      layout: new TreeLayout(rules),
      isSettings: matcherOf([...settings, ".gitmodules"]),
      wayToNamed: new Set([...named, ...globs.map(({ folder }) => below(folder, "*"))].flatMap(foldersAbove)),
      leadsToGlob: matcherOf(
        [...settings, ...included, ...globs.map(({ folder, glob }) => below(escaped(folder), glob))].flatMap(
          folderGlobs,
        ),
      ),
    };
  });
  const wantsFolder = (path: string): boolean => {
    if (tests().wayToNamed.has(path)) return true;
    if (path.split("/").length > LIMITS.folderDepth) return false;
    if (positionOf(rules.start, path)) return true;
    return !DEPENDENCY_FOLDERS.has(nameOf(path).toLowerCase()) && tests().leadsToGlob(path);
  };
  const wantsFile = (path: string): boolean =>
    tests().layout.groupOf(path) !== undefined || tests().isSettings(path) || targets.includes(path);
  return {
    key: JSON.stringify([dir, project.name, rules.located, rules.start, config, targets, inner]),
    roots: [dir],
    wants(absolute, kind) {
      const path = relativePath(dir, absolute);
      if (!path) return true;
      if (skipped.has(absolute) || rules.excludes?.(path)) return false;
      return (kind !== "file" && wantsFolder(path)) || (kind !== "folder" && wantsFile(path));
    },
  };
}

/** Where the task files that are reached through a link really are. */
function linkTargets({ dir, units }: Project): string[] {
  return units.flatMap(pathsOf).flatMap((path) => {
    const real = realPathOr(join(dir, path));
    return real !== join(dir, path) && isWithin(dir, real) ? [relativePath(dir, real)] : [];
  });
}

/** Globs for the folders on the way to a glob's files: "docs/?/a.md" gives "docs/?" and "docs". */
function folderGlobs(glob: string): string[] {
  return micromatch
    .braces(glob.replace(/^\.\//, "").replace(/\/$/, "/**"), { expand: true, keepEscaping: true })
    .flatMap((one) => [...(one.endsWith("**") ? [one] : []), ...foldersAbove(one)]);
}

function escaped(path: string): string {
  return path.replace(/[^\w/. -]/g, "?");
}

function matcherOf(globs: string[]): Matcher {
  return getOrCreate(matchers, globs.join("\n"), () =>
    micromatch.matcher(unique(globs) as never, { dot: true, nocase: true }),
  );
}
