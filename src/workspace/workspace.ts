import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { CtxError } from "../support/errors.js";
import { isWithin, relativePath } from "../support/paths.js";
import { type Config, DEFAULT_CONFIG, hasConfig } from "./config.js";
import { findRoot, isFolder, shellFolder } from "./root.js";

export interface Workspace {
  root: string;
  /** What relative paths in arguments start from. */
  cwd: string;
  /** False when no workspace was found, and `root` is just the starting folder. */
  exists: boolean;
  projectsDir: string;
  config: Config;
  /** Where results are remembered. Undefined when nothing may be written. */
  cacheDir?: string;
}

export interface WorkspaceOptions {
  cwd?: string;
  projectsDir?: string;
  branches?: boolean;
  /** Go on with the defaults when the configuration is broken. */
  lenient?: boolean;
}

export const BACKLOG_FILE = "state/backlog.yaml";
export const CACHE_FOLDER = "state/.cache";
export const REPORTS_FOLDER = "reports/projects";
export const DASHBOARD_FILE = "reports/index.html";

/** Tells our dashboard from another index.html. */
export const DASHBOARD_MARK = '<meta name="generator" content="ctx">';

export async function openWorkspace(options: WorkspaceOptions = {}): Promise<Workspace> {
  const start = options.cwd === undefined ? shellFolder() : resolve(options.cwd);
  if (!isFolder(start)) throw new CtxError("bad-argument", `${start} is not a folder.`);
  const here = realpathSync.native(start);
  const found = findRoot(start);
  const root = found ?? here;
  const config = hasConfig(root) ? await configIn(root, options.lenient) : DEFAULT_CONFIG;
  return {
    root,
    cwd: here,
    exists: found !== undefined,
    projectsDir: options.projectsDir === undefined ? join(root, "projects") : resolve(here, options.projectsDir),
    config: { ...config, branches: options.branches ?? config.branches },
    cacheDir: found || isFolder(join(root, CACHE_FOLDER)) ? join(root, CACHE_FOLDER) : undefined,
  };
}

async function configIn(root: string, lenient: boolean | undefined): Promise<Config> {
  const config = (await import("./read-config.js")).readConfig(root);
  return lenient ? config.catch(() => DEFAULT_CONFIG) : config;
}

/** For a command that is about to write to `state/`, and so may keep a cache there even outside a workspace. */
export function withCache(workspace: Workspace): Workspace {
  return { ...workspace, cacheDir: join(workspace.root, CACHE_FOLDER) };
}

/** A path for a message: short where it lies below the current folder. */
export function shownPath(path: string): string {
  return isWithin(process.cwd(), path) ? relativePath(process.cwd(), path) || "." : path;
}
