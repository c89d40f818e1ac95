import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { CtxError } from "../support/errors.js";
import { isWithin, relativePath } from "../support/paths.js";
import { type Config, DEFAULT_CONFIG, hasConfig } from "./config.js";
import { locate } from "./locate.js";
import { realPathOr } from "./repository.js";
import { isFolder, shellFolder } from "./root.js";
import { userCacheFor } from "./user-cache.js";

export interface Workspace {
  /** What the paths in answers start from. Outside a workspace it is the current folder. */
  root: string;
  /** What relative paths in arguments start from. */
  cwd: string;
  /** False when no workspace was found, and `root` is just the starting folder. */
  exists: boolean;
  /** True with neither a workspace nor `--projects`. Nothing may then be written below `root`. */
  readOnly?: boolean;
  /** A folder of checkouts, or a single checkout. */
  projectsDir: string;
  /** The real path of the project that the user stands in. In a worktree, it is the checkout that the workspace reads. */
  currentProject?: string;
  config: Config;
  /** Where results are remembered. Undefined when nothing may be written. */
  cacheDir?: string;
}

export interface WorkspaceOptions {
  cwd?: string;
  projectsDir?: string;
  branches?: boolean;
  /** Go on when the configuration is broken, or there is nothing to read. */
  lenient?: boolean;
}

export const BACKLOG_FILE = "state/backlog.yaml";
export const CACHE_FOLDER = "state/.cache";
export const REPORTS_FOLDER = "reports/projects";
export const DASHBOARD_FILE = "reports/index.html";

/** Tells our dashboard from another index.html. */
export const DASHBOARD_MARK = '<meta name="generator" content="ctx">';

/** Finds what to read, and writes nothing. */
export async function openWorkspace(options: WorkspaceOptions = {}): Promise<Workspace> {
  const start = options.cwd === undefined ? shellFolder() : resolve(options.cwd);
  if (!isFolder(start)) throw new CtxError("bad-argument", `${start} is not a folder.`);
  const here = realpathSync.native(start);
  const found = locate(start, here, options.projectsDir);
  const root = found.root ?? here;
  const exists = found.root !== undefined;
  const readOnly = !exists && options.projectsDir === undefined;
  const projectsDir = found.projectsDir ?? join(root, "projects");
  // The stray projects/ of a home folder is not to be read by default.
  if (!found.projectsDir && !options.lenient && isFolder(projectsDir)) throw nothingToRead(here);
  const config = hasConfig(root) ? await configIn(root, options.lenient) : DEFAULT_CONFIG;
  const ownCache = join(root, CACHE_FOLDER);
  return {
    root,
    cwd: here,
    exists,
    readOnly,
    projectsDir,
    currentProject: found.currentProject,
    config: { ...config, branches: options.branches ?? config.branches },
    cacheDir:
      exists || (!readOnly && isFolder(ownCache))
        ? ownCache
        : found.projectsDir && userCacheFor(realPathOr(projectsDir)),
  };
}

function nothingToRead(folder: string): CtxError {
  return new CtxError(
    "no-projects",
    `No projects found: ${folder} is not a workspace.\nRun ctx in a repository or a folder of checkouts, or name one with --projects DIR. \`ctx init\` makes a workspace.`,
  );
}

async function configIn(root: string, lenient: boolean | undefined): Promise<Config> {
  const config = (await import("./read-config.js")).readConfig(root);
  return lenient ? config.catch(() => DEFAULT_CONFIG) : config;
}

/** For a command that is about to write to `state/`, and so may keep a cache there even outside a workspace. */
export function withCache(workspace: Workspace): Workspace {
  return { ...workspace, cacheDir: join(workspace.root, CACHE_FOLDER) };
}

/** A `file` of an answer, which starts from the root, as a path that opens from where the user stands. */
export function fileFromHere({ root, cwd }: Workspace, file: string): string {
  return root === cwd ? file : shownPath(resolve(root, file), cwd);
}

/** A path for a person to open: short where it lies below the current folder, also through a link. */
export function shownPath(path: string, cwd = process.cwd()): string {
  const nearby = [path, realPathOr(path)].find((candidate) => isWithin(cwd, candidate));
  return nearby ? relativePath(cwd, nearby) || "." : path;
}
