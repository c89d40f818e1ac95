import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { FileSource } from "../formats/reader/load-unit.js";
import { once } from "../support/async.js";
import { unique } from "../support/collections.js";
import { attempt } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { readBytes, readTextIfThere, TooLargeError } from "../support/read-file.js";
import type { Repository } from "../workspace/repository.js";
import { catFileUntil, git } from "./run-git.js";

const BATCH_BYTES = 8 * 1024 * 1024;
/** Room for "<id> blob <size>\n". */
const HEADER_BYTES = 128;

/** Reads file versions from git in batches, and holds one batch at a time. Wait for each read before the next. */
export class BlobReader {
  /** Names the blobs that will probably be read next, in that order, so that one git call can bring them all. */
  upcoming: () => Iterable<string> = () => this.expected;
  /** What `upcoming` names unless it is replaced. A blob leaves this set once it is read. */
  expected = new Set<string>();
  /** Versions to read from the disk, as git may not have them: blob IDs to absolute paths. */
  readonly onDisk = new Map<string, string>();
  private readonly top: string;
  private readonly inPartialClone: () => Promise<ReadonlySet<string> | undefined>;
  /** Null for a blob that the clone lacks. */
  private readonly sizes = new Map<string, number | null>();
  private batch = new Map<string, Buffer>();

  constructor(repository: Repository) {
    this.top = repository.top;
    this.inPartialClone = once(() => objectsOfPartialClone(repository));
  }

  /** A set of files for `loadUnit`, given as paths to blob IDs. */
  sourceFor(files: ReadonlyMap<string, string>): FileSource {
    return {
      name: "",
      versionOf: (path) => files.get(path),
      read: async (path, maxBytes) => {
        const id = files.get(path);
        if (!id) throw new Error("the branch has no such file");
        return this.read(id, maxBytes);
      },
    };
  }

  async read(id: string, maxBytes: number = LIMITS.fileBytes): Promise<Buffer> {
    this.expected.delete(id);
    const path = this.onDisk.get(id);
    if (path) return readBytes(path, maxBytes);
    const canBeRead = (other: string): boolean =>
      (this.sizes.get(other) ?? 0) <= maxBytes && this.sizes.get(other) !== null;
    if (!this.batch.has(id) && canBeRead(id)) {
      const present = await this.inPartialClone();
      const isWanted = (other: string): boolean =>
        canBeRead(other) && !this.onDisk.has(other) && (present?.has(other) ?? true);
      if (isWanted(id)) await this.readBatch(unique([id, ...this.upcoming()]).filter(isWanted), maxBytes);
    }
    if ((this.sizes.get(id) ?? 0) > maxBytes) throw new TooLargeError(maxBytes);
    const bytes = this.batch.get(id);
    if (!bytes) throw new Error("the clone lacks this version");
    return bytes;
  }

  /** Git is stopped once the batch is full, but not before the first blob is whole. */
  private async readBatch(ids: string[], maxBytes: number): Promise<void> {
    this.batch = new Map();
    const output = await catFileUntil(this.top, ["--batch"], `${ids.join("\n")}\n`, (start, length) => {
      const firstSize = Number(/^\S+ blob (\d+)\n/.exec(start.toString("latin1", 0, HEADER_BYTES))?.[1] ?? 0);
      return firstSize > maxBytes || length > Math.max(BATCH_BYTES, firstSize + HEADER_BYTES);
    });
    // "<id> blob <size>\n<bytes>\n", or "<id> missing\n"
    for (let offset = 0, end = output.indexOf("\n"); end >= 0; end = output.indexOf("\n", offset)) {
      const [id = "", , size] = output.toString("latin1", offset, end).split(" ");
      this.sizes.set(id, size ? Number(size) : null);
      offset = size ? end + Number(size) + 2 : end + 1;
      if (size && offset <= output.length) this.batch.set(id, output.subarray(end + 1, offset - 1));
    }
  }
}

/** Asking a partial clone for a blob that it lacks would try to download it, so list what it has instead. */
async function objectsOfPartialClone({ top, commonDir }: Repository): Promise<Set<string> | undefined> {
  const packs = attempt(() => readdirSync(join(commonDir, "objects", "pack"))) ?? [];
  const settings = readTextIfThere(join(commonDir, "config")) ?? "promisor";
  // A copy of a partial clone has such packs too, but no remote to download from.
  if (
    !packs.some((name) => name.endsWith(".promisor")) ||
    !/promisor|partialclone|worktreeconfig|\[include/i.test(settings)
  )
    return undefined;
  const listing = await git(top, ["cat-file", "--batch-check=%(objectname)", "--batch-all-objects", "--unordered"]);
  return new Set(listing.split("\n"));
}
