import { existsSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import type { FileSource } from "../formats/reader/load-unit.js";
import { buildId } from "../support/build-info.js";
import { attempt } from "../support/causes.js";
import { debug } from "../support/debug.js";
import { hashOf } from "../support/hash.js";
import { readBytes } from "../support/read-file.js";
import { replaceFile, sweepTemporaryFiles } from "../support/write-file.js";
import type { Config } from "./config.js";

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

/** A project's folder as a source of files. `stamps` are by absolute path; a file without one is not cached. */
export function filesOnDisk(dir: string, stamps?: ReadonlyMap<string, string | undefined>): FileSource {
  return {
    name: dir,
    versionOf: (path) => stamps?.get(`${dir}/${path}`),
    read: async (path, maxBytes) => readBytes(`${dir}/${path}`, maxBytes),
  };
}

/**
 * Remembers JSON values between runs. Each is stored under a key with all the inputs that it was made from, and is
 * found only with equal inputs. The build and the configuration count as inputs of every value.
 * On disk: a line with the version and a checksum, a line with the index, then the values end to end.
 */
export class Cache<T> {
  private readonly folder: string | undefined;
  private readonly name: string;
  private readonly version: string;
  private readonly entries = new Map<string, Entry>();
  private readonly used = new Set<string>();
  private readonly counts = { hits: 0, misses: 0 };
  private changed = false;

  constructor({ cacheDir: folder, config }: { cacheDir?: string; config: Config }, name: string) {
    this.folder = folder;
    this.name = name;
    // A flag can change these two, and a run with the flag must not empty the cache of the runs without.
    const { branches, activity, ...settings } = config;
    this.version = hashOf(JSON.stringify([buildId, settings]));
    if (folder) attempt(() => this.load(readFileSync(join(folder, name))));
  }

  get(key: string, inputs: unknown): T | undefined {
    const entry = this.entries.get(key);
    const isHit = entry?.stamp === stampOfInputs(inputs);
    this.counts[isHit ? "hits" : "misses"]++;
    if (!isHit) return undefined;
    this.used.add(key);
    return JSON.parse(entry.json.toString());
  }

  set(key: string, value: T, inputs: unknown): void {
    if (!this.folder) return;
    this.entries.set(key, { stamp: stampOfInputs(inputs), json: Buffer.from(JSON.stringify(value)) });
    this.used.add(key);
    this.changed = true;
  }

  delete(key: string): void {
    this.changed = this.entries.delete(key) || this.changed;
  }

  /** Forgets what this run did not ask for. */
  prune(): this {
    for (const key of this.entries.keys()) if (!this.used.has(key)) this.changed = this.entries.delete(key);
    return this;
  }

  /** A cache that cannot be written only costs time, so this never fails. */
  save(): void {
    const { folder } = this;
    debug("cache", `${this.name}: ${this.counts.hits} hits, ${this.counts.misses} misses`);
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

function stampOfInputs(inputs: unknown): string {
  return typeof inputs === "string" ? inputs : hashOf(JSON.stringify(inputs));
}
