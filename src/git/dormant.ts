import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { readBytes } from "../support/read-file.js";
import { repositoryAround } from "../workspace/repository.js";
import { possibleBlobIds } from "./blobs.js";
import { storedHead } from "./stored-commit.js";

/**
 * The time of the last commit, where that is before `moment` and holds these files as they are. Nothing in them is then
 * newer, which is known without starting git. Undefined means only that git must be asked.
 */
export function unchangedSince(moment: number, dir: string, paths: readonly string[]): number | undefined {
  const repository = repositoryAround(dir);
  const head = repository && storedHead(repository);
  if (!head || Date.parse(head.summary.date) >= moment) return undefined;
  const index = attempt(() => readBytes(join(repository.gitDir, "index")));
  const isInIndex = (id: string): boolean => index?.includes(Buffer.from(id, "hex")) ?? false;
  const isStagedAsItIs = (path: string): boolean =>
    attempt(() => possibleBlobIds(readBytes(join(dir, path)), head.tree.length).some(isInIndex)) ?? false;
  // The index has the ID of each staged file and, until something is staged, that of the commit's tree.
  return isInIndex(head.tree) && paths.every(isStagedAsItIs) ? Date.parse(head.summary.date) : undefined;
}
