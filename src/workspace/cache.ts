import { existsSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { buildId } from "../support/build-info.js";
import { attempt } from "../support/causes.js";
import { hashOf } from "../support/hash.js";
import { replaceFile, sweepTemporaryFiles } from "../support/write-file.js";

interface Entry {
  stamp: string;
  json: Buffer;
}

type IndexRow = [key: string, stamp: string, length: number];

export function ensureCacheFolder(cacheDir: string): void {
  const ignoreFile = join(cacheDir, ".gitignore");
  if (!existsSync(ignoreFile)) replaceFile(ignoreFile, "*\n", { disposable: true });
}

/**
 * Changes whenever the file does: its change time moves also when size and modification time are put back.
 * Undefined while the file is so new that a second edit could fall in the same tick of the file system's clock.
 */
export function stampOf(stats: Stats): string | undefined {
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 50;
  return Math.abs(Date.now() - stats.ctimeMs) < tick ? undefined : identityOf(stats);
}

export function identityOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

/**
 * Remembers JSON values between runs. A file that is damaged, or from another build or `variant`, reads as empty.
 * On disk: a line with the version and a checksum, a line with the index, then the values end to end.
 */
export class Cache<T> {
  private readonly folder: string | undefined;
  private readonly name: string;
  private readonly version: string;
  private readonly entries = new Map<string, Entry>();
  private readonly used = new Set<string>();
  private changed = false;

  constructor(folder: string | undefined, name: string, variant: unknown) {
    this.folder = folder;
    this.name = name;
    this.version = hashOf(JSON.stringify([buildId, variant]));
    if (folder) attempt(() => this.load(readFileSync(join(folder, name))));
  }

  get(key: string, stamp = ""): T | undefined {
    const entry = this.entries.get(key);
    if (entry?.stamp !== stamp) return undefined;
    this.used.add(key);
    return JSON.parse(entry.json.toString());
  }

  set(key: string, value: T, stamp = ""): void {
    if (!this.folder) return;
    this.entries.set(key, { stamp, json: Buffer.from(JSON.stringify(value)) });
    this.used.add(key);
    this.changed = true;
  }

  /** Forgets what this run did not ask for. */
  prune(): this {
    for (const key of this.entries.keys()) if (!this.used.has(key)) this.changed = this.entries.delete(key);
    return this;
  }

  /** A cache that cannot be written only costs time, so this never fails. */
  save(): void {
    const { folder } = this;
    if (!folder || !this.changed) return;
    const index = [...this.entries].map(([key, { stamp, json }]): IndexRow => [key, stamp, json.length]);
    const body = [Buffer.from(`${JSON.stringify(index)}\n`), ...[...this.entries.values()].map(({ json }) => json)];
    attempt(() => {
      ensureCacheFolder(folder);
      sweepTemporaryFiles(folder);
      replaceFile(join(folder, this.name), [Buffer.from(this.headerOf(body)), ...body], { disposable: true });
    });
  }

  private load(file: Buffer): void {
    const body = file.subarray(file.indexOf("\n") + 1);
    if (file.toString("latin1", 0, file.length - body.length) !== this.headerOf([body])) return;
    let offset = body.indexOf("\n") + 1;
    for (const [key, stamp, length] of JSON.parse(body.toString("utf8", 0, offset)) as IndexRow[]) {
      this.entries.set(key, { stamp, json: body.subarray(offset, offset + length) });
      offset += length;
    }
  }

  private headerOf(body: Buffer[]): string {
    return `${this.version} ${hashOf(body)}\n`;
  }
}
