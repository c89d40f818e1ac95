import { setFlagsFromString } from "node:v8";
import type { Portfolio } from "../backlog/portfolio.js";
import { loadPortfolio } from "../queries/load.js";
import { CtxError } from "../support/errors.js";
import { workspaceFromEnvironment } from "../workspace/locate.js";
import { isFolder } from "../workspace/root.js";
import { trimUserCache } from "../workspace/user-cache.js";
import type { Workspace } from "../workspace/workspace.js";
import { fileFromHere, openWorkspace } from "../workspace/workspace.js";
import { progress, showFilesWith, warnOfNotes } from "./output.js";

export interface CommonFlags {
  projects?: string;
  branches?: boolean;
  json?: boolean;
}

/** How every command finds its workspace. `lenient` goes on when the configuration is broken, or there is nothing to read. */
export async function workspaceFor({ projects, branches }: CommonFlags, { lenient = false } = {}): Promise<Workspace> {
  tuneForShortRun();
  const named = process.env.CTX_WORKSPACE;
  if (named && !workspaceFromEnvironment()) warnOfNotes([`CTX_WORKSPACE was ignored: ${named} is not a workspace.`]);
  const workspace = await openWorkspace({ projectsDir: projects, branches, lenient });
  showFilesWith((file) => fileFromHere(workspace, file));
  if (!workspace.exists) process.once("exit", () => trimUserCache(workspace.cacheDir));
  return workspace;
}

/** Stops a command that would write into a folder that is no workspace. `instead` names another way, as a sentence. */
export function requireWritable({ readOnly, projectsDir }: Workspace, instead = ""): void {
  if (!readOnly) return;
  const advice = "To make one, run `ctx init` in a new folder, and then `ctx add PATH` for each checkout.";
  if (!isFolder(projectsDir))
    throw new CtxError("no-projects", `No projects found, and there is no workspace here.\n${advice}`);
  throw new CtxError("bad-argument", `${`There is no workspace here to write to. ${instead}`.trim()}\n${advice}`);
}

/** For a question, which is answered for the checkout that the user stands in. */
export async function portfolioFor(flags: CommonFlags): Promise<Portfolio> {
  return loadPortfolio(await workspaceFor(flags), { ownCheckout: true, onProgress: progress("Reading") });
}

/**
 * In a run of about a second, Node 20's optimizing compiler costs more than it saves, by a sixth of a first scan.
 * This makes it wait for code that is truly hot. Later versions no longer have the flag.
 */
function tuneForShortRun(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=2000000");
}
