import { isAbsolute, join, relative } from "node:path";
import type { Progress } from "../backlog/portfolio.js";
import { Portfolio } from "../backlog/portfolio.js";
import type { TaskFormat, Unit } from "../formats/format.js";
import { FORMATS } from "../formats/formats.js";
import { placeFormat } from "../formats/reader/place-format.js";
import { unitsOf } from "../formats/reader/units.js";
import { CtxError } from "../support/errors.js";
import { timed } from "../support/messages.js";
import { below, isWithin, relativePath } from "../support/paths.js";
import { globsOf } from "../workspace/discovery/configured-globs.js";
import type { Discovery } from "../workspace/discovery/discover.js";
import { discover, discoverAt } from "../workspace/discovery/discover.js";
import { FormatFiles } from "../workspace/discovery/format-files.js";
import type { Project } from "../workspace/discovery/project.js";
import { entriesOf } from "../workspace/folder-contents.js";
import { otherCheckouts, repositoryAround, repositoryAt } from "../workspace/repository.js";
import { isFolder } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";

export interface LoadRequest {
  /** In a linked worktree, read its own task files. That is right for a question, and never for what is written. */
  ownCheckout?: boolean;
  onProgress?: Progress;
}

/** The one way to a workspace's projects, for every command, the MCP server and the library. */
export async function loadPortfolio(workspace: Workspace, request: LoadRequest = {}): Promise<Portfolio> {
  const find = request.ownCheckout ? discoverHere : discover;
  const found = await timed("time", "found the projects and their files", () => find(workspace));
  return portfolioOf(workspace, found, request.onProgress);
}

export async function portfolioOf(workspace: Workspace, found: Discovery, onProgress?: Progress): Promise<Portfolio> {
  const annotate = workspace.config.activity ? (await import("../history/mark-activity.js")).markActivity : undefined;
  return new Portfolio(workspace, found, { onProgress, annotate });
}

async function discoverHere(workspace: Workspace): Promise<Discovery> {
  try {
    return await withOwnWorktree(workspace, await discover(workspace));
  } catch (error) {
    if (!(error instanceof CtxError) || error.code !== "no-projects" || !isLoneRepository(workspace)) throw error;
    const own = await discover({ ...workspace, projectsDir: workspace.root }).catch(() => undefined);
    if (!own?.projects.some(({ units }) => units.length > 0)) throw error;
    return own;
  }
}

/** A repository that was given a configuration, but no projects. */
function isLoneRepository({ root, projectsDir }: Workspace): boolean {
  const isEmpty = entriesOf(projectsDir).every(({ name }) => name.startsWith("."));
  return projectsDir === join(root, "projects") && isEmpty && repositoryAt(root) !== undefined;
}

/** Puts the worktree that the user stands in in place of the checkout that the workspace reads. */
async function withOwnWorktree(workspace: Workspace, found: Discovery): Promise<Discovery> {
  const { root, cwd, currentProject } = workspace;
  const checkout = currentProject && repositoryAround(cwd);
  if (!checkout || (isWithin(checkout.top, currentProject) && checkout.gitDir === checkout.commonDir)) return found;
  const locations = found.projects.flatMap(({ name, dir: elsewhere }) => {
    const other = repositoryAround(elsewhere);
    if (other?.commonDir !== checkout.commonDir || other.top === checkout.top) return [];
    const dir = join(checkout.top, relative(other.top, elsewhere));
    return isFolder(dir) ? [{ name, dir, path: relativePath(root, dir) }] : [];
  });
  const own = await discoverAt(locations, await globsOf(workspace), found, false);
  const projects = found.projects.map((project) => own.find(({ name }) => name === project.name) ?? project);
  const main = otherCheckouts(checkout).find(({ gitDir, commonDir }) => gitDir === commonDir);
  const withShared = (project: Project): Project =>
    main && repositoryAround(project.dir)?.top === checkout.top
      ? withSharedTrackers(project, join(main.top, relative(checkout.top, project.dir)))
      : project;
  return { ...found, projects: projects.map(withShared) };
}

/** Gives a worktree's project the trackers that it shares with the main checkout, in place of its own copies. */
function withSharedTrackers(project: Project, mainDir: string): Project {
  const way = relativePath(project.dir, mainDir);
  // On Windows no relative path leads to another drive.
  if (isAbsolute(way)) return project;
  const rules = { ...project.rules, formats: project.rules.formats.filter((format) => format.sharedByWorktrees) };
  const matched = new FormatFiles(mainDir, new Map()).match(rules);
  const inMain = unitsOf({ features: [], taskFiles: [] }, matched, rules);
  const shared = inMain.map(({ format: local, place, files, documents }): Unit => {
    const original = FORMATS.find(({ name }) => name === local.name) as TaskFormat;
    const format = placeFormat(original, below(way, local.home?.folder ?? ""), local.home?.name ?? "");
    return {
      format,
      place,
      files: files.map((file) => ({ ...file, format, path: below(way, file.path) })),
      documents: documents.map((path) => below(way, path)),
    };
  });
  const replaced = new Set(inMain.map(({ format }): TaskFormat | undefined => format));
  return {
    ...project,
    units: [...project.units.filter(({ format }) => !replaced.has(format)), ...shared],
    tools: [...project.tools.filter((format) => !replaced.has(format)), ...shared.map(({ format }) => format)],
    otherFiles: project.otherFiles.filter(({ owner }) => !replaced.has(owner)),
  };
}
