import type { Contents, Portfolio } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { yieldToEventLoop } from "../support/async.js";
import { Cache } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import { assemble } from "./assemble.js";
import { type ParsedFile, readContents } from "./read-contents.js";
import { type Survey, survey } from "./survey.js";

export type Progress = (done: number, total: number, name: string) => void;

/** Reads the workspace as it is now. It writes nothing but the cache. */
export async function loadPortfolio(workspace: Workspace, onProgress?: Progress): Promise<Portfolio> {
  return readPortfolio(workspace, await survey(workspace), onProgress);
}

export async function readPortfolio(workspace: Workspace, found: Survey, onProgress?: Progress): Promise<Portfolio> {
  const { projects, diagnostics, unreachable, stamps } = found;
  const { taskRules } = workspace.config;
  const cache = new Cache<ParsedFile>(workspace.cacheDir, "files", taskRules);
  const contents = new Map<Project, Contents>();
  for (const project of projects) {
    onProgress?.(contents.size, projects.length, project.name);
    contents.set(project, await readContents(project, { rules: taskRules, cache, stamps }, diagnostics));
    await yieldToEventLoop();
  }
  cache.prune().save();
  const branches = workspace.config.branches ? await import("../branches/add-branches.js") : undefined;
  const notes = (await branches?.addBranches(workspace, contents, diagnostics)) ?? [];
  return { workspace, ...assemble(contents, diagnostics), diagnostics, unreachable, notes };
}

/** False when a read failed, since the same files may read well the next time. */
export function isRepeatable({ diagnostics }: Portfolio): boolean {
  return !diagnostics.some(({ code }) => code === "unreadable");
}
