import { statSync } from "node:fs";
import { attempt } from "../support/causes.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { Cache, identityOf } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Backlog } from "./backlog.js";
import { isRepeatable, type Progress, readPortfolio } from "./load-portfolio.js";
import { type Inactive, inactiveOf, type Summary, summaryOf } from "./summary.js";
import { fingerprintOf, survey } from "./survey.js";
import { backlogOf, restampBacklog, writeBacklog } from "./write-backlog.js";

export interface ScanResult {
  summary: Summary;
  inactive: Inactive;
  diagnostics: Diagnostic[];
  notes: string[];
  /** Left out when the last one was used again. */
  backlog?: Backlog;
}

/** Writes the backlog. When neither the inputs nor the file have changed since the last scan, it only needs a new timestamp. */
export async function scanToFile(
  workspace: Workspace,
  output: string,
  options: { needsBacklog?: boolean; onProgress?: Progress },
): Promise<ScanResult> {
  const found = await survey(workspace);
  // What is idle also depends on commits and on the date.
  const fingerprint = workspace.config.activity ? undefined : fingerprintOf(workspace, found);
  const memory = new Cache<ScanResult>(workspace, "last-scan");
  const inputs = (): unknown => [fingerprint, attempt(() => identityOf(statSync(output)))];

  let result = fingerprint && !options.needsBacklog ? memory.get(output, inputs()) : undefined;
  let backlog: Backlog | undefined;
  if (result) restampBacklog(output);
  else {
    const portfolio = await readPortfolio(workspace, found, options.onProgress);
    backlog = backlogOf(portfolio);
    result = {
      summary: summaryOf(portfolio),
      inactive: inactiveOf(portfolio),
      diagnostics: portfolio.diagnostics,
      notes: portfolio.notes,
    };
    writeBacklog(output, backlog);
    if (!isRepeatable(portfolio)) return { ...result, backlog };
  }
  if (fingerprint && attempt(() => statSync(output).isFile())) memory.set(output, result, inputs());
  memory.prune().save();
  return { ...result, backlog };
}
