import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { readBytes } from "../support/read-file.js";
import { repositoryAround } from "../workspace/repository.js";
import { possibleBlobIds } from "./blobs.js";
import { storedHead } from "./stored-commit.js";

/**
 * True where the last commit is older than `moment` and holds these files as they are. Then nothing in them is newer,
 * and git, which would take longer than all the rest of a report, need not be asked. False means only "ask git".
 */
export function isUnchangedSince(moment: number, dir: string, paths: readonly string[]): boolean {
  const repository = repositoryAround(dir);
  const head = repository && storedHead(repository);
  if (!head || Date.parse(head.summary.date) >= moment) return false;
  const index = attempt(() => readBytes(join(repository.gitDir, "index")));
  const isInIndex = (id: string): boolean => index?.includes(Buffer.from(id, "hex")) ?? false;
  const isStagedAsItIs = (path: string): boolean =>
    attempt(() => possibleBlobIds(readBytes(join(dir, path)), head.tree.length).some(isInIndex)) ?? false;
  // The index has the ID of each staged file and, until something is staged, that of the commit's tree.
  return isInIndex(head.tree) && paths.every(isStagedAsItIs);
}
