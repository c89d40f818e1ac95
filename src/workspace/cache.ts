import { existsSync, readFileSync, rmSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import zlib from "node:zlib";
import type { FileSource } from "../formats/reader/load-unit.js";
import { buildId } from "../support/build-info.js";
import { attempt } from "../support/errors.js";
import { hashOf } from "../support/hash.js";
import { debug } from "../support/messages.js";
import { readBytes } from "../support/read-file.js";
import { DAY_MS } from "../support/time.js";
import { replaceFile, sweepTemporaryFiles } from "../support/write-file.js";
import type { Location } from "./discovery/project.js";
import { entriesOf } from "./folder-contents.js";
import type { Workspace } from "./workspace.js";

interface Entry {
  stamp: string;
  bytes: Buffer;
}

type IndexRow = [key: string, stamp: string, length: number];

/** A file system that keeps whole seconds may count in steps of two, as FAT does. */
const COARSE_TICK_MS = 2000;
const FINE_TICK_MS = 50;
/** The files of a project that is away, or that is read only from a worktree, stay this long. */
const UNUSED_FILES_KEPT_MS = 7 * DAY_MS;

export function ensureCacheFolder(cacheDir: string): void {
  const ignoreFile = join(cacheDir, ".gitignore");
  if (!existsSync(ignoreFile)) replaceFile(ignoreFile, "*\n", { disposable: true });
}

/**
 * Changes whenever the file does: its change time moves also when size and modification time are put back.
 * Undefined while the file is so new that a second edit could fall in the same tick of the file system's clock.
 */
function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats, readSince: number): string | undefined {
  const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  return ctimeMs > readSince - tick && ctimeMs < Date.now() + tick ? undefined : `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

/** The stamp of the file at a path, or "" where there is none. `readSince` is for a file that may have been read already. */
export function stampAt(path: string, readSince = Date.now()): string | undefined {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  return stats ? stampOf(stats, readSince) : "";
}

/** A project's folder as a source of files. A file without a stamp is not cached. */
export function filesOnDisk(dir: string, stamps?: ReadonlyMap<string, string | undefined>): FileSource {
  return {
    name: "",
    versionOf: (path) => stamps?.get(path),
    read: async (path, maxBytes) => readBytes(`${dir}/${path}`, maxBytes),
  };
}

/** Removes what killed processes left behind, and the old files of projects that are no longer there. */
export function tidyCache({ cacheDir }: Workspace, projects: readonly Location[]): void {
  if (!cacheDir) return;
  sweepTemporaryFiles(cacheDir);
  const owners = new Set(projects.map(filePrefix));
  for (const entry of entriesOf(cacheDir)) {
    if (!entry.isFile() || entry.name.startsWith(".") || owners.has(entry.name.split("-")[0] as string)) continue;
    const path = join(cacheDir, entry.name);
    attempt(() => Date.now() - statSync(path).mtimeMs > UNUSED_FILES_KEPT_MS && rmSync(path));
  }
}

/** Makes the next answers read and work out everything anew. */
export function emptyCache({ cacheDir }: Workspace): void {
  for (const { name } of cacheDir ? entriesOf(cacheDir) : [])
    if (/^[\da-f]{16}-/.test(name)) attempt(() => rmSync(join(cacheDir as string, name)));
}

function filePrefix({ name, dir }: Location): string {
  return hashOf(`${name}\0${dir}`);
}

/**
 * One file of a project's cache. Each value is stored under a key with all the inputs that it was made from, and is
 * found only with equal inputs. The build and the settings for reading count as inputs of every value.
 * On disk: a line with a checksum, a line with the index, then the values end to end.
 */
export class Cache<T> {
  private readonly path: string | undefined;
  private readonly label: string;
  private readonly version: string;
  private readonly entries = new Map<string, Entry>();
  private readonly used = new Set<string>();
  private readonly counts = { hits: 0, misses: 0 };
  private changed = false;

  constructor({ cacheDir, config }: Pick<Workspace, "cacheDir" | "config">, project: Location, name: string) {
    const path = cacheDir && join(cacheDir, `${filePrefix(project)}-${name}`);
    this.path = path;
    this.label = `${name} of ${project.name}`;
    this.version = JSON.stringify([buildId, config.taskRules, config.include, config.exclude, config.formatsOff]);
    if (path && existsSync(path)) attempt(() => this.load(readFileSync(path)));
  }

  get(key: string, inputs: unknown): T | undefined {
    const bytes = this.getBytes(key, inputs);
    return bytes && JSON.parse(bytes.toString());
  }

  getBytes(key: string, inputs: unknown): Buffer | undefined {
    const entry = this.entries.get(key);
    const isHit = entry?.stamp === stampOfInputs(inputs);
    this.counts[isHit ? "hits" : "misses"]++;
    if (!isHit) return undefined;
    this.used.add(key);
    return entry.bytes;
  }

  set(key: string, value: T, inputs: unknown): void {
    if (this.path) this.setBytes(key, Buffer.from(JSON.stringify(value)), inputs);
  }

  setBytes(key: string, bytes: Buffer, inputs: unknown): void {
    this.entries.set(key, { stamp: stampOfInputs(inputs), bytes });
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
    const { path } = this;
    debug("cache", `${this.label}: ${this.counts.hits} hits, ${this.counts.misses} misses`);
    if (!path || !this.changed) return;
    const index = [...this.entries].map(([key, { stamp, bytes }]): IndexRow => [key, stamp, bytes.length]);
    const body = [Buffer.from(`${JSON.stringify(index)}\n`), ...[...this.entries.values()].map(({ bytes }) => bytes)];
    attempt(() => {
      ensureCacheFolder(dirname(path));
      replaceFile(path, [Buffer.from(this.headerOf(body)), ...body], { disposable: true });
    });
  }

  private load(file: Buffer): void {
    const body = file.subarray(file.indexOf("\n") + 1);
    if (file.toString("latin1", 0, file.length - body.length) !== this.headerOf([body])) return;
    let offset = body.indexOf("\n") + 1;
    for (const [key, stamp, length] of JSON.parse(body.toString("utf8", 0, offset)) as IndexRow[]) {
      this.entries.set(key, { stamp, bytes: body.subarray(offset, offset + length) });
      offset += length;
    }
  }

  private headerOf(body: Buffer[]): string {
    // Node has had the quicker sum since 20.15.
    if (!zlib.crc32) return `${hashOf([Buffer.from(this.version), ...body])}\n`;
    return `${hashOf(this.version)} ${body.reduce((sum, bytes) => (bytes.length ? zlib.crc32(bytes, sum) : sum), 0)}\n`;
  }
}

function stampOfInputs(inputs: unknown): string {
  return typeof inputs === "string" ? inputs : hashOf(JSON.stringify(inputs));
}
