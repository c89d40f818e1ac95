import { yieldToEventLoop } from "../support/async.js";
import { debug } from "../support/debug.js";
import { Cache, filesOnDisk } from "../workspace/cache.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Workspace } from "../workspace/workspace.js";
import { assemble } from "./assemble.js";
import type { Contents, Portfolio } from "./portfolio.js";
import { readContents } from "./read-contents.js";
import { type Survey, survey } from "./survey.js";

export type Progress = (done: number, total: number, name: string) => void;

/** Reads the workspace as it is now. It writes nothing but the cache. */
export async function loadPortfolio(workspace: Workspace, onProgress?: Progress): Promise<Portfolio> {
  return readPortfolio(workspace, await survey(workspace), onProgress);
}

export async function readPortfolio(workspace: Workspace, found: Survey, onProgress?: Progress): Promise<Portfolio> {
  const { projects, diagnostics, unreachable, stamps } = found;
  const cache = new Cache<unknown>(workspace, "files");
  const options = { rules: workspace.config.taskRules, cache };
  const contents = new Map<Project, Contents>();
  for (const project of projects) {
    onProgress?.(contents.size, projects.length, project.name);
    contents.set(project, await readContents(project, filesOnDisk(project.dir, stamps), options, diagnostics));
    await yieldToEventLoop();
  }
  cache.prune().save();
  debug("time", "read the task files");
  const branches = workspace.config.branches ? await import("./branches/add-branches.js") : undefined;
  const notes = (await branches?.addBranches(workspace, contents, diagnostics)) ?? [];
  const portfolio = { workspace, ...assemble(contents, diagnostics), diagnostics, unreachable, notes };
  if (workspace.config.activity) await (await import("../history/mark-activity.js")).markActivity(portfolio);
  return portfolio;
}

/** False when a read failed, since the same files may read well the next time. */
export function isRepeatable({ diagnostics }: Portfolio): boolean {
  return !diagnostics.some(({ code }) => code === "unreadable");
}
