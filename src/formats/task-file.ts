import { below, folderOf, nameOf } from "../support/paths.js";
import type { TaskFormat } from "./format.js";
import { formatOf, TASK_FILE_NAME } from "./formats.js";
import { plain } from "./plain.js";
import { isArchiveFolder, type Position, positionOf } from "./position.js";

export interface TaskFile {
  /** From the project's root. */
  path: string;
  format: TaskFormat;
  feature?: string;
  /** What stands between "#" and the key in the uids of its tasks: "001-checkout/checklists/ux". */
  uidPath: string;
  archived: boolean;
  checklist: boolean;
}

/** What decides, for one project, which paths are task files. */
export interface LayoutRules {
  start: Position;
  /** The project lies in an archive folder. */
  archived: boolean;
  /** The folders that hold a `.specify/`. */
  specifyHolders: ReadonlySet<string>;
  /** Matches the configured globs against a path from the project's root or a feature folder. */
  includes?: (path: string) => boolean;
  excludes?: (path: string) => boolean;
}

export function taskFileAt(
  path: string,
  rules: LayoutRules,
  position = positionOf(rules.start, folderOf(path)),
): TaskFile | undefined {
  const name = nameOf(path);
  const standard = name.toLowerCase() === TASK_FILE_NAME;
  if ((!standard && !rules.includes) || rules.excludes?.(path)) return undefined;
  const stem = standard ? "" : name.replace(/\.md$/i, "");
  const checklist = !standard && /checklist/i.test(`${nameOf(folderOf(path))}/${name}`);
  if (!position?.root) {
    if (!(standard && path === name) && !rules.includes?.(path)) return undefined;
    const archived = rules.archived || folderOf(path).split("/").some(isArchiveFolder);
    return { path, format: plain, uidPath: below(folderOf(path), stem), archived, checklist };
  }
  const { way, folders } = position;
  const depth = standard ? folders.length : featureDepthOfIncluded(path, folders, rules);
  if (depth === undefined) return undefined;
  return {
    path,
    format: standard ? formatAt(position, rules) : plain,
    feature: [...way, ...folders.slice(0, depth)].join("/") || undefined,
    uidPath: below([...way, ...folders].join("/"), stem),
    archived: isArchived(position, rules),
    checklist: checklist || (!standard && folders.slice(depth).some((folder) => /^checklists?$/i.test(folder))),
  };
}

export function formatAt({ way, root = "", folders }: Position, { specifyHolders }: LayoutRules): TaskFormat {
  return formatOf({ root, folders, besideSpecify: specifyHolders.has(way.join("/")) });
}

export function isArchived({ way, folders }: Position, rules: LayoutRules): boolean {
  return rules.archived || way.some(isArchiveFolder) || folders.some(isArchiveFolder);
}

/** How many of `folders` name the feature of a configured file, or undefined when no glob names the file. */
function featureDepthOfIncluded(
  path: string,
  folders: readonly string[],
  { includes }: LayoutRules,
): number | undefined {
  const matchesFrom = (depth: number): boolean =>
    includes?.([...folders.slice(depth), nameOf(path)].join("/")) ?? false;
  const first = folders.findIndex((folder) => !isArchiveFolder(folder));
  const least = first < 0 || /^checklists?$/i.test(folders[first] as string) ? Math.max(first, 0) : first + 1;
  for (let depth = least; depth <= folders.length; depth++) if (matchesFrom(depth)) return depth;
  return matchesFrom(0) || includes?.(path) ? least : undefined;
}
