import type { Backlog } from "./backlog/backlog.js";
import { backlogOf } from "./backlog/write-backlog.js";
import { loadPortfolio } from "./scan/load-portfolio.js";
import { openWorkspace } from "./workspace/workspace.js";

export type { Backlog, Feature, Item } from "./backlog/backlog.js";
export type { Diagnostic } from "./support/diagnostic.js";
export { CtxError } from "./support/errors.js";

export interface ScanOptions {
  /** Any folder of the workspace. The default is the current folder. */
  cwd?: string;
  /** A folder of checkouts to read instead of the workspace's `projects/`. */
  projectsDir?: string;
}

/** Reads the backlog as `ctx scan` does, but writes and prints nothing. Rejects with a `CtxError` on bad input. */
export async function scan(options: ScanOptions = {}): Promise<Backlog> {
  const workspace = await openWorkspace(options);
  return plainData(backlogOf(await loadPortfolio({ ...workspace, cacheDir: undefined })));
}

/** As it is in the files: no undefined fields, and no objects that two items share. */
function plainData<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}
