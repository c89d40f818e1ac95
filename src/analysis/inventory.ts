import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { DEPENDENCY_FOLDERS } from "../formats/reader/position.js";
import { git, ifGitCan } from "../git/run-git.js";
import { decode, decodeStart } from "../lists/markdown/decode.js";
import { once } from "../support/async.js";
import { getOrCreate } from "../support/collections.js";
import { attempt, causeOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { debug } from "../support/messages.js";
import { below, folderOf, foldersAbove, isWithin, nameOf, relativePath } from "../support/paths.js";
import { readBytes, readStart, readTextIfThere } from "../support/read-file.js";
import { repositoryAround, repositoryAt } from "../workspace/repository.js";
import { type IgnoreRules, ignoreRules, isIgnored } from "./ignore-rules.js";
import { isAuthored, isOwn } from "./own-files.js";

/** Secrets, and git's own files. */
const NEVER_OPENED = /(?:^|\/)(?:\.env[^/]*$|[^/]*\.env$|\.git\/)/i;

/** The files of one project that git tracks or would not ignore, listed once for all of the analysis. */
export class Inventory {
  /** From the project's root, sorted by folder. */
  readonly paths: string[] = [];
  readonly warnings: string[] = [];
  /** The files that were looked into. */
  readonly opened = new Set<string>();
  /** Those for which `isAuthored` holds, and whether each is a file and no link. */
  private readonly authored: [path: string, isFile: boolean][] = [];
  private readonly results = new Map<unknown, unknown>();
  /** The files that git tracks though a rule ignores them, and their folders. */
  private readonly tracked: ReadonlySet<string>;
  private hasIgnored = false;
  private readonly present = new Set<string>();
  /** Those for which `isOwn` holds. */
  private readonly own: string[] = [];
  /** For each folder that holds files, where in `own` those at and below it start and end. */
  private readonly spans = new Map<string, [start: number, end: number]>();
  private readonly documents = new Map<unknown, Map<string, Promise<unknown>>>();
  readonly dir: string;
  private readonly excludes?: (path: string) => boolean;

  /** Git is asked only where a rule has hidden something. */
  static async take(dir: string, excludes?: (path: string) => boolean): Promise<Inventory> {
    const inventory = new Inventory(dir, excludes, []);
    if (!inventory.hasIgnored || !repositoryAround(dir)) return inventory;
    const listed = await ifGitCan(git(dir, ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"]));
    return listed ? new Inventory(dir, excludes, listed.split("\0")) : inventory;
  }

  private constructor(dir: string, excludes: ((path: string) => boolean) | undefined, tracked: string[]) {
    this.tracked = new Set(tracked.flatMap((path) => [path, ...foldersAbove(path)]));
    this.dir = dir;
    this.excludes = excludes;
    const commonDir = repositoryAt(dir)?.commonDir;
    this.visit("", ignoreRules(commonDir && readTextIfThere(join(commonDir, "info/exclude")), 0), 0);
    if (this.isFull) this.warnings.push(`Only the first ${LIMITS.inventoryFiles} files were looked at.`);
  }

  /** The sizes in bytes of the files for which `isAuthored` holds. */
  readonly sizes = once(
    () =>
      new Map(
        this.authored.map(([path, isFile]) => [
          path,
          (isFile && attempt(() => statSync(`${this.dir}/${path}`).size)) || 0,
        ]),
      ),
  );

  /** What `make` gives for this project, worked out the first time. */
  once<T>(make: (inventory: Inventory) => T): T {
    return getOrCreate(this.results, make, () => make(this)) as T;
  }

  has(path: string): boolean {
    return this.present.has(path);
  }

  hasFolder(path: string): boolean {
    return this.spans.has(path);
  }

  ownWithin(folder: string): readonly string[] {
    return folder ? this.own.slice(...(this.spans.get(folder) ?? [0, 0])) : this.own;
  }

  matching(pattern: RegExp): string[] {
    return this.paths.filter((path) => pattern.test(path));
  }

  ownMatching(pattern: RegExp): string[] {
    return this.own.filter((path) => pattern.test(path));
  }

  /** A whole file, in any encoding. Throws when it cannot be read, and warns when the encoding is a guess. */
  async read(path: string): Promise<string> {
    if (!this.mayOpen(path)) throw new Error("it is not among the project's files");
    this.opened.add(path);
    const { text, legacyEncoding } = await decode(readBytes(join(this.dir, path), LIMITS.manifestBytes));
    if (legacyEncoding) this.warnings.push(`${path} is not UTF-8. It was read as ${legacyEncoding}, which is a guess.`);
    return text;
  }

  /** A file that is parsed once, however many manifests lean on it. Undefined when it is missing or broken. */
  async parsed<T>(path: string, parse: (text: string) => T): Promise<T | undefined> {
    if (!this.has(path)) return undefined;
    const load = (): Promise<T | undefined> =>
      this.read(path)
        .then(parse)
        .catch((error) => void debug("error", `ignored: ${path}: ${causeOf(error)}`));
    return getOrCreate(
      getOrCreate(this.documents, parse, () => new Map()),
      path,
      load,
    ) as Promise<T | undefined>;
  }

  /** The start of a source file, or "" when it cannot be read. No encoding is guessed, since keywords are ASCII. */
  async peek(path: string, length = 4096): Promise<string> {
    const bytes = this.startOf(path, length);
    if (bytes[0] === 0xff || bytes[0] === 0xfe || bytes[0] === 0xef) return decodeStart(bytes);
    return bytes.toString().replace(/\r\n?/g, "\n");
  }

  /** The start of a document, in any encoding. */
  peekProse(path: string, length: number): Promise<string> {
    return decodeStart(this.startOf(path, length));
  }

  private startOf(path: string, length: number): Buffer {
    if (this.has(path)) this.opened.add(path);
    return (this.mayOpen(path) && attempt(() => readStart(`${this.dir}/${path}`, length))) || Buffer.alloc(0);
  }

  private mayOpen(path: string): boolean {
    return this.has(path) && !NEVER_OPENED.test(path);
  }

  private get isFull(): boolean {
    return this.paths.length >= LIMITS.inventoryFiles;
  }

  private visit(folder: string, outer: IgnoreRules | undefined, depth: number, isInIgnored = false): void {
    const entries = this.list(folder, depth);
    // A repository of its own, or a Python environment under any name.
    if (folder && entries.some(({ name }) => name === ".git" || name === "pyvenv.cfg")) return;
    const hasRules = entries.some((entry) => entry.name === ".gitignore" && entry.isFile());
    const rules = hasRules
      ? ignoreRules(readTextIfThere(join(this.dir, folder, ".gitignore")), folder ? folder.length + 1 : 0, outer)
      : outer;
    const [start, ownStart] = [this.paths.length, this.own.length];
    const authored = isAuthored(`${folder}/`);
    const own = authored && isOwn(`${folder}/`);
    const subfolders: [path: string, isIgnored: boolean][] = [];
    for (const entry of entries) {
      const path = below(folder, entry.name);
      if (entry.name === ".git" || this.isFull || this.excludes?.(path)) continue;
      if (entry.isDirectory() && DEPENDENCY_FOLDERS.has(entry.name.toLowerCase())) continue;
      const ignored = isInIgnored || isIgnored(entry.isDirectory() ? `${path}/` : path, rules);
      this.hasIgnored ||= ignored;
      if (ignored && !this.tracked.has(path)) continue;
      if (entry.isDirectory()) subfolders.push([path, ignored]);
      else if (entry.isFile() || this.isSafeLink(path)) {
        this.paths.push(path);
        this.present.add(path);
        if (own) this.own.push(path);
        if (authored) this.authored.push([path, entry.isFile()]);
      }
    }
    // Tools keep hundreds of folders, and what a report needs of them is near the top, as in `.kiro/steering/`.
    if (authored || isAuthored(`${folderOf(folder)}/`))
      for (const [path, ignored] of subfolders) this.visit(path, rules, depth + 1, ignored);
    if (this.paths.length > start) this.spans.set(folder, [ownStart, this.own.length]);
  }

  private list(folder: string, depth: number): Dirent[] {
    try {
      if (depth > LIMITS.folderDepth) throw new Error(`it is more than ${LIMITS.folderDepth} folders deep`);
      return readdirSync(`${this.dir}/${folder}`, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      this.warnings.push(`${folder || nameOf(this.dir)}/ was not read: ${causeOf(error)}`);
      return [];
    }
  }

  private isSafeLink(path: string): boolean {
    const target = attempt(() => realpathSync.native(join(this.dir, path)));
    if (target === undefined || !isWithin(this.dir, target)) return false;
    return !NEVER_OPENED.test(relativePath(this.dir, target)) && Boolean(attempt(() => statSync(target).isFile()));
  }
}
