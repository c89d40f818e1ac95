import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { DEPENDENCY_FOLDERS } from "../formats/position.js";
import { decode, decodeStart } from "../markdown/decode.js";
import { attempt, causeOf } from "../support/causes.js";
import { LIMITS } from "../support/limits.js";
import { below, isWithin, nameOf, relativePath } from "../support/paths.js";
import { readBytes, readStart, readTextIfThere } from "../support/read-file.js";
import { repositoryAt } from "../workspace/repository.js";

interface IgnoreRules {
  /** Where a path from the project's root starts to be one from the folder of these rules. */
  offset: number;
  patterns: Ignore;
  outer?: IgnoreRules;
}

/** Secrets, and git's own files. */
const NEVER_OPENED = /(?:^|\/)(?:\.env[^/]*$|[^/]*\.env$|\.git\/)/i;

/** The files of one project that git would not ignore, listed once for all of the analysis. */
export class Inventory {
  /** Paths from the project's root, sorted by folder, to sizes in bytes. */
  readonly sizes = new Map<string, number>();
  readonly paths: string[];
  readonly warnings: string[] = [];
  /** Where in `paths` the files at and below a folder start and end. */
  private readonly spans = new Map<string, [start: number, end: number]>();
  private readonly dir: string;
  private readonly excludes?: (path: string) => boolean;

  constructor(dir: string, excludes?: (path: string) => boolean) {
    this.dir = dir;
    this.excludes = excludes;
    const commonDir = repositoryAt(dir)?.commonDir;
    this.visit("", rulesFrom(commonDir && join(commonDir, "info/exclude"), 0, undefined), 0);
    this.paths = [...this.sizes.keys()];
    if (this.isFull) this.warnings.push(`Only the first ${LIMITS.inventoryFiles} files were looked at.`);
  }

  has(path: string): boolean {
    return this.sizes.has(path);
  }

  within(folder: string): string[] {
    return this.paths.slice(...(this.spans.get(folder) ?? [0, 0]));
  }

  matching(pattern: RegExp): string[] {
    return this.paths.filter((path) => pattern.test(path));
  }

  /** A whole file, in any encoding. Throws when it cannot be read. */
  async read(path: string): Promise<string> {
    if (!this.mayOpen(path)) throw new Error("it is not among the project's files");
    return (await decode(readBytes(join(this.dir, path), LIMITS.manifestBytes))).text;
  }

  /** The start of a file, or "" when it cannot be read. */
  async peek(path: string, length = 4096): Promise<string> {
    const bytes = this.mayOpen(path) ? attempt(() => readStart(join(this.dir, path), length)) : undefined;
    return bytes ? decodeStart(bytes) : "";
  }

  private mayOpen(path: string): boolean {
    return this.has(path) && !NEVER_OPENED.test(path);
  }

  private get isFull(): boolean {
    return this.sizes.size >= LIMITS.inventoryFiles;
  }

  private visit(folder: string, outer: IgnoreRules | undefined, depth: number): void {
    const entries = this.list(folder, depth);
    // A repository of its own, or a Python environment under any name.
    if (folder && entries.some(({ name }) => name === ".git" || name === "pyvenv.cfg")) return;
    const hasRules = entries.some((entry) => entry.name === ".gitignore" && entry.isFile());
    const rules = hasRules
      ? rulesFrom(join(this.dir, folder, ".gitignore"), folder ? folder.length + 1 : 0, outer)
      : outer;
    const start = this.sizes.size;
    const subfolders: string[] = [];
    for (const entry of entries) {
      const path = below(folder, entry.name);
      if (entry.name === ".git" || this.isFull || this.excludes?.(path)) continue;
      if (entry.isDirectory()) {
        if (!DEPENDENCY_FOLDERS.has(entry.name.toLowerCase()) && !isIgnored(`${path}/`, rules)) subfolders.push(path);
      } else if (!isIgnored(path, rules) && (entry.isFile() || this.isSafeLink(path))) {
        const stats = attempt(() => statSync(`${this.dir}/${path}`));
        if (stats?.isFile()) this.sizes.set(path, entry.isFile() ? stats.size : 0);
      }
    }
    for (const path of subfolders) this.visit(path, rules, depth + 1);
    this.spans.set(folder, [start, this.sizes.size]);
  }

  private list(folder: string, depth: number): Dirent[] {
    try {
      if (depth > LIMITS.folderDepth) throw new Error(`it is more than ${LIMITS.folderDepth} folders deep`);
      return readdirSync(join(this.dir, folder), { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      this.warnings.push(`${folder || nameOf(this.dir)}/ was not read: ${causeOf(error)}`);
      return [];
    }
  }

  private isSafeLink(path: string): boolean {
    const target = attempt(() => realpathSync.native(join(this.dir, path)));
    return target !== undefined && isWithin(this.dir, target) && !NEVER_OPENED.test(relativePath(this.dir, target));
  }
}

function rulesFrom(file: string | undefined, offset: number, outer: IgnoreRules | undefined): IgnoreRules | undefined {
  // `ignore` makes a pattern of each line, and one with many stars can take for ever to fail.
  const lines = (file && readTextIfThere(file))
    ?.split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line) && line.split(/\*+/).length <= 5);
  if (!lines?.length) return outer;
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines.slice(0, 5000));
  return { offset, patterns, outer };
}

/** The rules nearest to the file decide. */
function isIgnored(path: string, rules: IgnoreRules | undefined): boolean {
  if (!rules) return false;
  const { ignored, unignored } = attempt(() => rules.patterns.test(path.slice(rules.offset))) ?? {};
  return ignored || (!unignored && isIgnored(path, rules.outer));
}
