import { posix } from "node:path";
import type { Inventory } from "./inventory.js";

/** A folder of the project. Paths are relative to it, and one that leaves the project names no file. */
export class Folder {
  /** From the project's root, which is "". */
  readonly path: string;
  readonly inventory: Inventory;

  constructor(inventory: Inventory, path: string) {
    this.inventory = inventory;
    this.path = path;
  }

  get root(): Folder {
    return new Folder(this.inventory, "");
  }

  at(path: string): Folder {
    return new Folder(this.inventory, this.fromRoot(path));
  }

  fromRoot(path: string): string {
    if (/^\w[\w.-]*(?:\/\w[\w.-]*)*$/.test(path)) return this.path ? `${this.path}/${path}` : path;
    return posix.join(this.path, path).replace(/^\.\/?$|\/$/, "");
  }

  readonly has = (path: string): boolean => this.inventory.has(this.fromRoot(path));

  hasFolder(path: string): boolean {
    return this.inventory.hasFolder(this.fromRoot(path));
  }

  /** The way to a file here or in the nearest folder above, such as "../../pnpm-lock.yaml". */
  nearest(name: string): string | undefined {
    let folder = this.path;
    for (let up = ""; ; up += "../") {
      if (this.inventory.has(folder ? `${folder}/${name}` : name)) return up + name;
      if (!folder) return undefined;
      folder = folder.slice(0, Math.max(folder.lastIndexOf("/"), 0));
    }
  }

  /** Like `nearest`, but not in this folder itself. */
  above(name: string): string | undefined {
    const way = this.path ? this.at("..").nearest(name) : undefined;
    return way && `../${way}`;
  }

  /** The project's own files, at any depth. */
  files(pattern: RegExp): string[] {
    const all = this.inventory.ownWithin(this.path);
    return (this.path ? all.map((path) => path.slice(this.path.length + 1)) : all).filter((path) => pattern.test(path));
  }

  /** The start of a file, or "". */
  peek(path: string, length = 65_536): Promise<string> {
    return this.inventory.peek(this.fromRoot(path), length);
  }

  /** The first of `paths` whose start matches. */
  async firstHolding(paths: string[], pattern: RegExp, length?: number): Promise<string | undefined> {
    for (const path of paths) if (pattern.test(await this.peek(path, length))) return path;
    return undefined;
  }

  /** A file that manifests lean on. Undefined when it is missing or broken. */
  async parsed<T>(path: string | undefined, parse: (text: string) => T): Promise<T | undefined> {
    return path ? this.inventory.parsed(this.fromRoot(path), parse) : undefined;
  }
}
