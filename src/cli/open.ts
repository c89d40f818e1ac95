import type { Portfolio } from "../backlog/portfolio.js";
import { loadPortfolio } from "../scan/load-portfolio.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { progress } from "./output.js";

export interface CommonFlags {
  projects?: string;
  branches?: boolean;
  json?: boolean;
}

export function workspaceFor({ projects, branches }: CommonFlags): Promise<Workspace> {
  return openWorkspace({ projectsDir: projects, branches });
}

export async function portfolioFor(flags: CommonFlags): Promise<Portfolio> {
  return loadPortfolio(await workspaceFor(flags), progress("Reading"));
}
