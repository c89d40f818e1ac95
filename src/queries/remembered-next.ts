import { join } from "node:path";
import { isRepeatable, type Progress, readPortfolio } from "../scan/load-portfolio.js";
import { fingerprintOf, survey } from "../scan/survey.js";
import { readTextIfThere } from "../support/read-file.js";
import { Cache } from "../workspace/cache.js";
import { CARRYOVER_FILE } from "../workspace/carryover.js";
import { ranksByHistory } from "../workspace/config.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NextAnswer, NextQuery } from "./next.js";

/** Agents ask what is next far more often than the files change, so the last answer is kept with its inputs' fingerprint. */
export async function rememberedNext(
  workspace: Workspace,
  query: NextQuery,
  onProgress?: Progress,
): Promise<NextAnswer> {
  const found = await survey(workspace);
  const fingerprint = ranksByHistory(workspace.config) ? undefined : fingerprintOf(workspace, found);
  const carryover = readTextIfThere(join(workspace.root, CARRYOVER_FILE));
  const inputs = [fingerprint, carryover, query, workspace.cwd];
  const memory = new Cache<NextAnswer>({ ...workspace, cacheDir: fingerprint && workspace.cacheDir }, "last-next");
  const known = memory.get("next", inputs);
  if (known) return known;
  const portfolio = await readPortfolio(workspace, found, onProgress);
  const answer = await (await import("./next.js")).nextTasks(portfolio, query);
  if (isRepeatable(portfolio)) memory.set("next", answer, inputs);
  memory.save();
  return answer;
}
