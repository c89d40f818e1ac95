import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { below, relativePath } from "../support/paths.js";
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
  // Until something is staged, the index has the ID of the commit's tree.
  if (!index?.includes(Buffer.from(head.tree, "hex"))) return undefined;
  const prefix = relativePath(repository.top, dir);
  const isStagedAsItIs = (path: string): boolean =>
    attempt(() => possibleBlobIds(readBytes(join(dir, path)), head.tree.length))?.some((id) =>
      hasEntry(index, id, below(prefix, path)),
    ) ?? false;
  return paths.every(isStagedAsItIs) ? Date.parse(head.summary.date) : undefined;
}

/** An entry has its blob ID, two bytes of flags and its path. Git is asked where an index is written otherwise. */
function hasEntry(index: Buffer, id: string, path: string): boolean {
  const [idBytes, name] = [Buffer.from(id, "hex"), Buffer.from(`${path}\0`)];
  for (let at = index.indexOf(idBytes); at >= 0; at = index.indexOf(idBytes, at + 1)) {
    const start = at + idBytes.length + 2;
    if (name.equals(index.subarray(start, start + name.length))) return true;
  }
  return false;
}
