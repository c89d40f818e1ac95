import { statSync } from "node:fs";
import { join } from "node:path";
import type { Project } from "../discovery/project.js";
import { headOnDisk, shallowCommits } from "../git/refs.js";
import { isRepeatable, type Progress, readPortfolio } from "../scan/load-portfolio.js";
import { fingerprintOf, survey } from "../scan/survey.js";
import { attempt } from "../support/causes.js";
import { readTextIfThere } from "../support/read-file.js";
import { Cache, identityOf } from "../workspace/cache.js";
import { CARRYOVER_FILE } from "../workspace/carryover.js";
import { repositoryAround } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NextAnswer, NextQuery, NextResult } from "./next.js";

/** Work ages, so an answer holds only until the clock's next quarter of an hour. Every time zone's day starts on one. */
const LIFETIME_MS = 15 * 60_000;

interface Cached extends NextResult {
  /** Of each path in `probed`. */
  identities: (string | null)[];
}

/** Agents ask what is next far more often than anything changes, so the last answer is kept with all its inputs. */
export async function cachedNext(workspace: Workspace, query: NextQuery, onProgress?: Progress): Promise<NextAnswer> {
  const found = await survey(workspace);
  const fingerprint = fingerprintOf(workspace, found);
  const heads = found.projects.map(headOf);
  const carryover = readTextIfThere(join(workspace.root, CARRYOVER_FILE));
  const inputs = [fingerprint, heads, carryover, query, workspace.cwd, Math.floor(Date.now() / LIFETIME_MS)];
  const cacheDir = fingerprint && !heads.includes(undefined) ? workspace.cacheDir : undefined;
  const cache = new Cache<Cached>({ ...workspace, cacheDir }, "next");
  const known = cache.get("answer", inputs);
  let answer = known?.probed.every((path, index) => identityAt(path) === known.identities[index]) && known.answer;
  if (!answer) {
    const portfolio = await readPortfolio(workspace, found, onProgress);
    const result = await (await import("./next.js")).planNext(portfolio, query);
    if (isRepeatable(portfolio)) cache.set("answer", { ...result, identities: result.probed.map(identityAt) }, inputs);
    answer = result.answer;
  }
  cache.save();
  return answer;
}

/** Undefined where only git itself could say. */
function headOf({ dir, units }: Project): string | undefined {
  const repository = units.length ? repositoryAround(dir) : undefined;
  const head = repository && headOnDisk(repository);
  return repository ? head && `${head} ${[...shallowCommits(repository)]}` : "";
}

function identityAt(path: string): string | null {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  return stats ? identityOf(stats) : null;
}
