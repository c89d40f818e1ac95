import { loadPortfolio } from "../../src/queries/load.js";
import { openWorkspace } from "../../src/workspace/workspace.js";

/** Reads a workspace in this process, with its cache unless `cached` is false. */
export async function portfolioOf(cwd, { cached = true, ...options } = {}) {
  const workspace = await openWorkspace({ cwd, ...options });
  return loadPortfolio(cached ? workspace : { ...workspace, cacheDir: undefined });
}

/** "x  " is three tasks of which the first is done. */
export const list = (marks) =>
  [...marks].map((mark, index) => `- [${mark}] T${index + 1} Step ${index + 1}\n`).join("");
