import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { LIMITS } from "../support/limits.js";
import type { Repository } from "../workspace/repository.js";
import { catFile, git } from "./run-git.js";

const BATCH_BYTES = 64 * 1024 * 1024;

function isPartialClone({ commonDir }: Repository): boolean {
  return (
    attempt(() => readdirSync(join(commonDir, "objects", "pack")))?.some((name) => name.endsWith(".promisor")) ?? false
  );
}

/** The blobs that are there and not too large, a batch at a time. */
export async function* readBlobs(
  repository: Repository,
  ids: ReadonlySet<string>,
): AsyncGenerator<[id: string, bytes: Buffer]> {
  if (ids.size === 0) return;
  for (const batch of await batchesOf(repository, ids)) {
    const output = await catFile(repository.top, ["--batch"], `${batch.join("\n")}\n`);
    // "<id> blob <size>\n<bytes>\n"
    for (let offset = 0; offset < output.length; ) {
      const start = output.indexOf("\n", offset) + 1 || output.length;
      const [id = "", , size] = output.toString("latin1", offset, start - 1).split(" ");
      offset = size ? start + Number(size) + 1 : start;
      if (size) yield [id, output.subarray(start, offset - 1)];
    }
  }
}

async function batchesOf(repository: Repository, ids: ReadonlySet<string>): Promise<string[][]> {
  // Asking a partial clone for a blob that it lacks would try to download it, so list what it has instead.
  const listing = isPartialClone(repository)
    ? await git(repository.top, ["cat-file", "--batch-check", "--batch-all-objects", "--unordered"])
    : await git(repository.top, ["cat-file", "--batch-check"], `${[...ids].join("\n")}\n`);
  const batches: string[][] = [];
  let bytes = Infinity;
  for (const [id = "", type, size] of listing.split("\n").map((line) => line.split(" "))) {
    if (type !== "blob" || !ids.has(id) || Number(size) > LIMITS.fileBytes) continue;
    if (bytes > BATCH_BYTES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(id);
    bytes += Number(size);
  }
  return batches;
}

/** The IDs that git may have given a file on disk: as it is, and with the line ends that autocrlf would store. */
export function possibleBlobIds(bytes: Buffer, hashLength: number): string[] {
  const idOf = (content: Buffer): string =>
    createHash(hashLength === 64 ? "sha256" : "sha1")
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest("hex");
  if (!bytes.includes("\r\n")) return [idOf(bytes)];
  return [idOf(bytes), idOf(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"))];
}
