import type { Report } from "./analysis/report.js";
import type { Backlog } from "./backlog/backlog.js";
import { backlogOf } from "./backlog/write-backlog.js";
import { analysisTargets } from "./queries/analyze.js";
import { loadPortfolio } from "./queries/load.js";
import { openWorkspace, type Workspace } from "./workspace/workspace.js";

export type { Report } from "./analysis/report.js";
export type { Backlog, Feature, Item } from "./backlog/backlog.js";
export type { Diagnostic } from "./support/diagnostic.js";
export { CtxError } from "./support/errors.js";

export interface ScanOptions {
  /** Any folder of the workspace. The default is the current folder. */
  cwd?: string;
  /** A folder of checkouts to read instead of the workspace's `projects/`. */
  projectsDir?: string;
  /** Also read unmerged branches and linked worktrees. The default is `rules.branches`. */
  branches?: boolean;
  /** Mark idle items and features, which takes git. The default is `rules.activity`. */
  activity?: boolean;
}

/** Reads the backlog as `ctx scan` does, but writes and prints nothing. Rejects with a `CtxError` on bad input. */
export async function scan(options: ScanOptions = {}): Promise<Backlog> {
  return plainData(await backlogOf(await loadPortfolio(await openReadOnly(options))));
}

export interface AnalyzeOptions extends ScanOptions {
  /** Names such as "acme/shop", or paths. The default is every project. */
  projects?: string[];
}

/** Gives the reports of `ctx analyze`, but writes and prints nothing. Rejects with a `CtxError` on bad input. */
export async function analyze(options: AnalyzeOptions = {}): Promise<Report[]> {
  const { chosen } = await analysisTargets(await openReadOnly(options), options.projects ?? []);
  const { analyzeProjects } = await import("./analysis/analyze-project.js");
  return analyzeProjects(chosen);
}

async function openReadOnly(options: ScanOptions): Promise<Workspace> {
  const { config, ...workspace } = await openWorkspace(options);
  return { ...workspace, config: { ...config, activity: options.activity ?? config.activity }, cacheDir: undefined };
}

/** As it is in the files: no undefined fields, and no objects that two items share. */
function plainData<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}
