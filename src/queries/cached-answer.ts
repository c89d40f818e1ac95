import { statSync } from "node:fs";
import { join } from "node:path";
import { isRepeatable, type Progress, readPortfolio } from "../backlog/load-portfolio.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { fingerprintOf, type Survey } from "../backlog/survey.js";
import { headOnDisk, shallowCommits } from "../git/refs.js";
import { attempt } from "../support/causes.js";
import { readTextIfThere } from "../support/read-file.js";
import { Cache, identityOf } from "../workspace/cache.js";
import { CARRYOVER_FILE } from "../workspace/carryover.js";
import type { Project } from "../workspace/discovery/project.js";
import { branchAt, repositoryAround } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";

/** Work ages, so an answer holds only until the clock's next quarter of an hour. Every time zone's day starts on one. */
const LIFETIME_MS = 15 * 60_000;

/** An answer, with the paths of the files besides task files on which it depends. */
export interface Probed<T> {
  answer: T;
  probed: string[];
}

interface Question<T> {
  /** Of its cache file. */
  name: string;
  query: unknown;
  answerFrom(portfolio: Portfolio): Promise<Probed<T>>;
  onProgress?: Progress;
}

/** Agents ask far more often than anything changes, so the last answer is kept with all its inputs. */
export async function cachedAnswer<T>(workspace: Workspace, found: Survey, question: Question<T>): Promise<T> {
  const state = stateOf(workspace, found);
  const inputs = [state, question.query, workspace.cwd];
  const cacheDir = state && workspace.cacheDir;
  const cache = new Cache<Probed<T> & { identities: (string | null)[] }>({ ...workspace, cacheDir }, question.name);
  const known = cache.get("answer", inputs);
  let result: Probed<T> | undefined = known;
  if (!result || known?.probed.some((path, index) => identityAt(path) !== known.identities[index])) {
    const portfolio = await readPortfolio(workspace, found, question.onProgress);
    result = await question.answerFrom(portfolio);
    if (isRepeatable(portfolio)) cache.set("answer", { ...result, identities: result.probed.map(identityAt) }, inputs);
  }
  cache.save();
  return result.answer;
}

/** Equal while the task files, the commits and the carryover are. Undefined where files alone do not tell. */
export function stateOf(workspace: Workspace, found: Survey): string | undefined {
  const fingerprint = fingerprintOf(workspace, found);
  const heads = found.projects.map((project) => (project.units.length ? headOf(project) : ""));
  if (!fingerprint || heads.includes(undefined)) return undefined;
  const carryover = readTextIfThere(join(workspace.root, CARRYOVER_FILE));
  return JSON.stringify([fingerprint, heads, carryover, Math.floor(Date.now() / LIFETIME_MS)]);
}

/** Changes with the commit or branch that is checked out. It is "" without git, and undefined where only git itself could say. */
export function headOf({ dir }: Project): string | undefined {
  const repository = repositoryAround(dir);
  const head = repository && headOnDisk(repository);
  return repository ? head && `${head} ${branchAt(repository.gitDir)} ${[...shallowCommits(repository)]}` : "";
}

function identityAt(path: string): string | null {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  return stats ? identityOf(stats) : null;
}
