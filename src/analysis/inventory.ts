import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { DEPENDENCY_FOLDERS } from "../formats/reader/position.js";
import { decode, decodeStart } from "../lists/markdown/decode.js";
import { getOrCreate } from "../support/collections.js";
import { attempt, causeOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { debug } from "../support/messages.js";
import { below, folderOf, isWithin, nameOf, relativePath } from "../support/paths.js";
import { readBytes, readStart, readTextIfThere } from "../support/read-file.js";
import { repositoryAt } from "../workspace/repository.js";
import { type IgnoreRules, ignoreRules, isIgnored } from "./ignore-rules.js";
import { isAuthored, isOwn } from "./own-files.js";

/** Secrets, and git's own files. */
const NEVER_OPENED = /(?:^|\/)(?:\.env[^/]*$|[^/]*\.env$|\.git\/)/i;

/** The files of one project that git would not ignore, listed once for all of the analysis. */
export class Inventory {
  /** From the project's root, sorted by folder. */
  readonly paths: string[] = [];
  /** The sizes in bytes of the files for which `isAuthored` holds. */
  readonly sizes = new Map<string, number>();
  readonly warnings: string[] = [];
  private readonly present = new Set<string>();
  /** Those for which `isOwn` holds. */
  private readonly own: string[] = [];
  /** For each folder that holds files, where in `own` those at and below it start and end. */
  private readonly spans = new Map<string, [start: number, end: number]>();
  private readonly documents = new Map<unknown, Map<string, Promise<unknown>>>();
  private readonly dir: string;
  private readonly excludes?: (path: string) => boolean;

  constructor(dir: string, excludes?: (path: string) => boolean) {
    this.dir = dir;
    this.excludes = excludes;
    const commonDir = repositoryAt(dir)?.commonDir;
    this.visit("", ignoreRules(commonDir && readTextIfThere(join(commonDir, "info/exclude")), 0), 0);
    if (this.isFull) this.warnings.push(`Only the first ${LIMITS.inventoryFiles} files were looked at.`);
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
    return bytes.toString().replaceAll("\r\n", "\n");
  }

  /** The start of a document, in any encoding. */
  peekProse(path: string, length: number): Promise<string> {
    return decodeStart(this.startOf(path, length));
  }

  private startOf(path: string, length: number): Buffer {
    return (this.mayOpen(path) && attempt(() => readStart(`${this.dir}/${path}`, length))) || Buffer.alloc(0);
  }

  private mayOpen(path: string): boolean {
    return this.has(path) && !NEVER_OPENED.test(path);
  }

  private get isFull(): boolean {
    return this.paths.length >= LIMITS.inventoryFiles;
  }

  private visit(folder: string, outer: IgnoreRules | undefined, depth: number): void {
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
    const subfolders: string[] = [];
    for (const entry of entries) {
      const path = below(folder, entry.name);
      if (entry.name === ".git" || this.isFull || this.excludes?.(path)) continue;
      if (entry.isDirectory()) {
        if (!DEPENDENCY_FOLDERS.has(entry.name.toLowerCase()) && !isIgnored(`${path}/`, rules)) subfolders.push(path);
      } else if (!isIgnored(path, rules) && (entry.isFile() || this.isSafeLink(path))) {
        this.paths.push(path);
        this.present.add(path);
        if (own) this.own.push(path);
        if (authored)
          this.sizes.set(path, (entry.isFile() && attempt(() => statSync(`${this.dir}/${path}`).size)) || 0);
      }
    }
    // Tools keep hundreds of folders, and what a report needs of them is near the top, as in `.kiro/steering/`.
    if (authored || isAuthored(`${folderOf(folder)}/`))
      for (const path of subfolders) this.visit(path, rules, depth + 1);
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
