import { getOrCreate } from "../../support/collections.js";
import { below, folderOf, nameOf } from "../../support/paths.js";
import type { FolderInRoot, Located, TaskFile, TaskFormat } from "../format.js";
import { FORMATS } from "../formats.js";
import { plain } from "../plain.js";
import { isArchiveFolder, liesInArchive } from "../shared/archive.js";
import { isNamedAsCopy } from "../shared/copies.js";
import { TASK_FILE_NAME, type TaskRootFormat } from "../shared/task-root-format.js";
import { matchesGlob } from "./glob.js";
import { featureDepthOf, type Position, positionOf } from "./position.js";
import { globsOfFormat } from "./units.js";

export const TASK_ROOT_FORMATS = FORMATS.filter((format): format is TaskRootFormat => format.roots !== undefined);

/** What decides, for one project, which paths are task files. */
export interface LayoutRules {
  start: Position;
  /** The project lies in an archive folder. */
  archived: boolean;
  /** Those that are not turned off. */
  formats: readonly TaskFormat[];
  /** What the formats' settings say, by format name. */
  located: Record<string, Located>;
  /** The paths of the entries that have a task root's name, which is in lower case here: "apps/web/.specify". */
  rootEntries: ReadonlySet<string>;
  /** Matches the configured globs against a path from the project's root or a feature folder. */
  includes?: (path: string) => boolean;
  excludes?: (path: string) => boolean;
}

/** In a task root: "task.md", "tasks-ui.md", "phase2-tasks.md". */
const OTHER_NAME = /^(?:task|tasks[-_].+|.+[-_]tasks)\.md$/i;

export function taskFileAt(
  path: string,
  rules: LayoutRules,
  position = positionOf(rules.start, folderOf(path)),
): TaskFile | undefined {
  const name = nameOf(path);
  const isStandard = name.toLowerCase() === TASK_FILE_NAME;
  if (!position?.root) {
    const isListed = (isStandard && path === name && rules.formats.includes(plain)) || rules.includes?.(path);
    return isListed && !rules.excludes?.(path) ? configuredFileAt(path, rules.archived) : undefined;
  }
  const { way, folders } = position;
  const configuredDepth = isStandard || !rules.includes ? undefined : featureDepthOfIncluded(path, folders, rules);
  const isOwn = configuredDepth === undefined;
  const isTracked = !isStandard && isTrackedFile(name, position, rules);
  const hasOtherName = isOwn && !isStandard && !isTracked;
  if (
    hasOtherName &&
    (!OTHER_NAME.test(name) || isNamedAsCopy(name) || isChecklist(path) || holdsNoFeature(position, rules))
  )
    return undefined;
  const format = isOwn || isTracked ? formatAt(position, rules) : plain;
  if (rules.excludes?.(path) || (isOwn && !rules.formats.includes(format))) return undefined;
  const depth = configuredDepth ?? featureDepthOf(position);
  return {
    path,
    format,
    feature: [...way, ...folders.slice(0, depth)].join("/") || undefined,
    uidPath: below([...way, ...folders].join("/"), stemOf(name)),
    archived: isArchived(position, rules),
    checklist:
      !isTracked &&
      (isChecklist(path) || (!isOwn && folders.slice(depth).some((folder) => /^checklists?$/i.test(folder)))),
    hasOtherName,
  };
}

function isTrackedFile(name: string, position: Position, rules: LayoutRules): boolean {
  if (!Object.values(rules.located).some(({ taskFiles }) => taskFiles?.length)) return false;
  const fromFeature = [...position.folders.slice(featureDepthOf(position)), name].join("/");
  return (
    rules.located[formatAt(position, rules).name]?.taskFiles?.some((glob) => matchesGlob(glob, fromFeature)) ?? false
  );
}

export function holdsNoFeature(position: Position, rules: LayoutRules): boolean {
  const folder = folderInRoot(position, rules);
  return TASK_ROOT_FORMATS.some(({ roots }) => roots.holdsNoFeature?.(folder)) || isTrackersFeature(folder, rules);
}

const trackerSpecGlobs = new WeakMap<LayoutRules, { format: TaskFormat; glob: string }[]>();

/** A tracker that reads the folder's spec makes a feature of it itself, as BMAD does in `_bmad-output/specs`. */
function isTrackersFeature({ way, root, folders }: FolderInRoot, rules: LayoutRules): boolean {
  const path = [...way, root, ...folders, "spec.md"].join("/");
  const specGlobs = getOrCreate(trackerSpecGlobs, rules, () =>
    rules.formats
      .filter((format) => !format.roots && format.isDocument)
      .flatMap((format) =>
        globsOfFormat(format, rules).map(({ folder, glob }) => ({ format, glob: below(folder, glob) })),
      )
      .filter(({ glob }) => matchesGlob(nameOf(glob), "spec.md")),
  );
  return specGlobs.some(({ format, glob }) => matchesGlob(glob, path) && format.isDocument?.(path));
}

/** A list outside any task root. */
export function configuredFileAt(path: string, inArchivedProject: boolean): TaskFile {
  const archived = inArchivedProject || liesInArchive(path);
  const uidPath = below(folderOf(path), stemOf(nameOf(path)));
  return { path, format: plain, uidPath, archived, checklist: isChecklist(path) };
}

/** What a file's name adds to its uids. */
function stemOf(name: string): string {
  return name.toLowerCase() === TASK_FILE_NAME ? "" : name.replace(/\.md$/i, "");
}

function isChecklist(path: string): boolean {
  return stemOf(nameOf(path)) !== "" && /checklist/i.test(`${nameOf(folderOf(path))}/${nameOf(path)}`);
}

function folderInRoot({ way, root = "", folders }: Position, { rootEntries }: LayoutRules): FolderInRoot {
  return { way, root, folders, isBeside: (name) => rootEntries.has(below(way.join("/"), name)) };
}

export function formatAt(position: Position, rules: LayoutRules): TaskRootFormat {
  const folder = folderInRoot(position, rules);
  const claims = ({ roots }: TaskRootFormat): boolean =>
    roots.names.includes(folder.root) && (roots.claims?.(folder) ?? true);
  return TASK_ROOT_FORMATS.find(claims) ?? plain;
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
