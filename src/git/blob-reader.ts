import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../support/causes.js";
import { unique } from "../support/collections.js";
import { LIMITS } from "../support/limits.js";
import { TooLargeError } from "../support/read-file.js";
import type { Repository } from "../workspace/repository.js";
import { catFile, git } from "./run-git.js";

const BATCH_BYTES = 4 * 1024 * 1024;

/** Reads file versions from git in batches, and holds one batch at a time. Wait for each read before the next. */
export class BlobReader {
  /** Names the blobs that will probably be read next, in that order, so that one git call can bring them all. */
  upcoming: () => Iterable<string> = () => [];
  private readonly repository: Repository;
  /** Undefined for a blob that the clone lacks. */
  private readonly sizes = new Map<string, number | undefined>();
  private knowsAllSizes = false;
  private batch = new Map<string, Buffer>();

  constructor(repository: Repository) {
    this.repository = repository;
  }

  async read(id: string, maxBytes: number = LIMITS.fileBytes): Promise<Buffer> {
    const wanted = this.batch.has(id) ? [] : unique([id, ...this.upcoming()]);
    if (!this.sizes.has(id) && !this.knowsAllSizes) await this.readSizes(wanted);
    const size = this.sizes.get(id);
    if (size === undefined) throw new Error("the clone lacks this version");
    if (size > maxBytes) throw new TooLargeError(maxBytes);
    if (wanted.length) await this.readBatch(wanted);
    return this.batch.get(id) as Buffer;
  }

  private async readSizes(ids: string[]): Promise<void> {
    const { top, commonDir } = this.repository;
    // Asking a partial clone for a blob that it lacks would try to download it, so list what it has instead.
    const packs = attempt(() => readdirSync(join(commonDir, "objects", "pack"))) ?? [];
    this.knowsAllSizes = packs.some((name) => name.endsWith(".promisor"));
    const listing = this.knowsAllSizes
      ? await git(top, ["cat-file", "--batch-check", "--batch-all-objects", "--unordered"])
      : await git(top, ["cat-file", "--batch-check"], `${ids.filter((id) => !this.sizes.has(id)).join("\n")}\n`);
    for (const [id = "", type, size] of listing.split("\n").map((line) => line.split(" ")))
      this.sizes.set(id, type === "blob" ? Number(size) : undefined);
  }

  private async readBatch(wanted: string[]): Promise<void> {
    const ids: string[] = [];
    let bytes = 0;
    for (const id of wanted) {
      const size = this.sizes.get(id);
      if (size === undefined) continue;
      bytes += size;
      if (bytes > BATCH_BYTES && ids.length) break;
      ids.push(id);
    }
    this.batch = new Map();
    const output = await catFile(this.repository.top, ["--batch"], `${ids.join("\n")}\n`);
    // "<id> blob <size>\n<bytes>\n"
    for (let offset = 0; offset < output.length; ) {
      const start = output.indexOf("\n", offset) + 1 || output.length;
      const [id = "", , size] = output.toString("latin1", offset, start - 1).split(" ");
      offset = size ? start + Number(size) + 1 : start;
      if (size) this.batch.set(id, output.subarray(start, offset - 1));
    }
  }
}
