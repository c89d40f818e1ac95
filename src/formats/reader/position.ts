import { FORMATS } from "../formats.js";
import { isArchiveFolder } from "../shared/archive.js";

/** Where a folder stands on the way to task files. The disk walk and the readers of git trees share these rules. */
export interface Position {
  /** The folders before the task root or, outside one, all folders so far. */
  way: readonly string[];
  /** The task root that it is in: "openspec/changes". */
  root?: string;
  /** The folders below the task root. */
  folders: readonly string[];
  /** It is the top of a project, and comes from the project's name alone. */
  byName?: true;
  /** At the top of a project: the task roots that settings name, as paths, each with the root that it stands for. */
  moreRoots?: readonly [path: string, root: string][];
}

const OUTSIDE: Position = { way: [], folders: [] };

const ROOTS = new Set(FORMATS.flatMap(({ roots }) => roots?.names ?? []));
const TOOL_FOLDERS = new Set(FORMATS.flatMap(({ roots }) => roots?.toolFolders ?? []));
const FLAT_ROOTS = new Set(FORMATS.flatMap(({ roots }) => (roots?.flat ? roots.names : [])));
const MOST_FOLDERS_BEFORE_ROOT = 3;
/** "2025", "2025-01", "2025-01-05" */
const DATE_FOLDER = /^\d{4}(?:-\d\d){0,2}$/;

/** The first folder of each task root. */
export const ROOT_FOLDERS: ReadonlySet<string> = new Set([...ROOTS].map((root) => root.split("/")[0] as string));

/** Folders that hold other people's code, or caches. */
export const DEPENDENCY_FOLDERS: ReadonlySet<string> = new Set(
  `.git .hg .svn node_modules bower_components jspm_packages vendor third_party third-party pods carthage .venv venv
   site-packages __pycache__ .tox .mypy_cache .pytest_cache .ruff_cache .gradle .dart_tool .pub-cache .terraform .yarn
   .pnpm-store .cache .next .nuxt .output .svelte-kit .turbo .angular .build`.split(/\s+/),
);

const BUILD_FOLDERS: ReadonlySet<string> = new Set(["build", "_build", "dist", "out", "target", "obj", "coverage"]);
export const SAMPLE_FOLDERS: ReadonlySet<string> = new Set([
  "examples",
  "fixtures",
  "__fixtures__",
  "testdata",
  "templates",
]);
const SKIPPED_INSIDE_ROOT = new Set([".git", "node_modules", "templates"]);

export function isSkippedOutsideRoots(name: string): boolean {
  const folder = name.toLowerCase();
  return DEPENDENCY_FOLDERS.has(folder) || BUILD_FOLDERS.has(folder) || SAMPLE_FOLDERS.has(folder);
}

/** The position of a subfolder, or undefined when no task file can be in or below it. */
export function enter({ way, root, folders, byName }: Position, name: string): Position | undefined {
  const folder = name.toLowerCase();
  if (byName && !belongsTo(root ?? (way[0] as string).toLowerCase(), folder)) return enter(OUTSIDE, name);
  if (root) {
    const longer = folders.length === 0 ? `${root}/${folder}` : "";
    const isFeature = folder === "templates" && FLAT_ROOTS.has(root) && folders.every(isArchiveFolder);
    if ((SKIPPED_INSIDE_ROOT.has(folder) && !isFeature) || TOOL_FOLDERS.has(longer)) return undefined;
    return ROOTS.has(longer) ? { way, root: longer, folders } : { way, root, folders: [...folders, name] };
  }
  const pair = `${way.at(-1)?.toLowerCase()}/${folder}`;
  if (ROOTS.has(pair)) return { way: way.slice(0, -1), root: pair, folders };
  if (way.length > MOST_FOLDERS_BEFORE_ROOT || isSkippedOutsideRoots(name)) return undefined;
  if (ROOTS.has(folder)) return { way, root: folder, folders };
  return way.length < MOST_FOLDERS_BEFORE_ROOT || ROOT_FOLDERS.has(folder)
    ? { way: [...way, name], folders }
    : undefined;
}

/** In a project called "openspec", `changes/` goes on from that name, and `openspec/` or `docs/` does not. */
function belongsTo(project: string, folder: string): boolean {
  if (ROOTS.has(`${project}/${folder}`)) return true;
  return ROOTS.has(project) ? !ROOT_FOLDERS.has(folder) : folder === "specs";
}

/** A repository that is itself called `specs`, often a submodule, is a task root from its top. */
export function startingPosition(projectFolder: string): Position {
  const inside = ROOT_FOLDERS.has(projectFolder.toLowerCase()) && enter(OUTSIDE, projectFolder);
  return inside ? { ...inside, byName: true } : OUTSIDE;
}

export function positionOf(start: Position, folderPath: string): Position | undefined {
  const [top = "", root] = start.moreRoots?.find(([path]) => `${folderPath}/`.startsWith(`${path}/`)) ?? [];
  const from = root ? { way: top.split("/"), root, folders: [] } : start;
  const names = folderPath.slice(top.length).split("/").filter(Boolean);
  return names.reduce<Position | undefined>((position, name) => position && enter(position, name), from);
}

/** How many of the folders below the root name the feature that a file in the last of them belongs to. */
export function featureDepthOf({ root = "", folders }: Position): number {
  if (!FLAT_ROOTS.has(root)) return folders.length;
  const first = folders.findIndex((folder) => !isArchiveFolder(folder) && !DATE_FOLDER.test(folder));
  return first < 0 ? folders.length : first + 1;
}

/** A feature's name without what archiving adds to it: "archive/2025-01-05-sso" is "sso". */
export function unarchivedName(feature: string): string {
  const folders = feature.split("/");
  if (!folders.some(isArchiveFolder)) return feature;
  return folders
    .filter((folder) => !isArchiveFolder(folder))
    .map((folder) => folder.replace(/^\d{4}-\d\d-\d\d-/, ""))
    .join("/");
}

/** What is left of a feature's name when it is archived or renumbered: "003-sso" is "sso" too. */
export function lastingName(feature: string): string {
  return unarchivedName(feature).replace(/(^|\/)\d+[-_](?=[^/])/g, "$1");
}
