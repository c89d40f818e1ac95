import { type Stats, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { attempt, causeOf, errnoOf } from "../../support/errors.js";
import { debug, notify } from "../../support/messages.js";
import type { Area, EntryKind } from "./area.js";

/** No event tells of a root that comes back, or that has moved along with a folder above it. */
const CHECK_ROOTS_MS = 1000;

interface Watched {
  watcher: FSWatcher;
  roots: string[];
  /** A folder has come or gone. chokidar can lose one that is replaced quickly, as by `git switch`. */
  isStale: boolean;
}

/** Calls `onChange` whenever something that an area wants is written, made or removed. */
export class Watcher {
  private readonly watched = new Map<string, Watched>();
  /** Each root that was ever watched, and the folder that last stood at its path. */
  private readonly rootIds = new Map<string, string | undefined>();
  private readonly onChange: () => void;
  private hasWarned = false;

  constructor(onChange: () => void) {
    this.onChange = onChange;
    setInterval(() => this.checkRoots(), CHECK_ROOTS_MS).unref();
  }

  /** Watches just these areas from now on. Returns whether any was not watched all along. */
  async watchOnly(areas: readonly Area[]): Promise<boolean> {
    this.checkRoots();
    const keys = new Set(areas.map(({ key }) => key));
    // All close before any opens, since chokidar shares the watch on a folder among its watchers.
    for (const [key, { watcher, isStale }] of this.watched) {
      if (keys.has(key) && !isStale) continue;
      this.watched.delete(key);
      await watcher.close();
    }
    const added = areas.filter(({ key }) => !this.watched.has(key));
    await Promise.all(added.map((area) => this.open(area)));
    return added.length > 0;
  }

  private checkRoots(): void {
    for (const [root, known] of this.rootIds) {
      const id = folderId(root);
      if (id === known) continue;
      this.rootIds.set(root, id);
      for (const watched of this.watched.values()) watched.isStale ||= watched.roots.includes(root);
      this.onChange();
    }
  }

  private open(area: Area): Promise<void> {
    for (const root of area.roots) if (!this.rootIds.has(root)) this.rootIds.set(root, folderId(root));
    const folders = new Set(area.roots);
    const ignored = (typed: string, stats?: Stats): boolean => {
      if (!stats) return false;
      const [path, kind] = [resolve(typed), kindOf(stats)];
      const isWanted = kind !== undefined && area.wants(path, kind);
      if (isWanted && kind === "folder") folders.add(path);
      return !isWanted;
    };
    const watcher = watch(area.roots, {
      ignored,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      followSymlinks: false,
      atomic: false,
      depth: area.isFlat ? 0 : undefined,
    });
    const watched = { watcher, roots: area.roots, isStale: false };
    this.watched.set(area.key, watched);
    const changed = (path: string, isFolder: boolean): void => {
      debug("time", `changed: ${path}`);
      watched.isStale ||= isFolder;
      this.onChange();
    };
    watcher.on("error", (error) => this.warn(error));
    watcher.on("raw", (event, name, details) => {
      const folder = (details as { watchedPath?: string }).watchedPath;
      if (event !== "rename" || !name || !folder || !folders.has(resolve(folder))) return;
      // A folder that is removed reports its own name.
      if (name === ".git" || name === basename(folder) || folders.has(join(folder, name))) changed(folder, true);
    });
    return new Promise((ready) =>
      watcher.once("ready", () => {
        watcher.on("all", (event, path) => changed(path, event.endsWith("Dir")));
        ready();
      }),
    );
  }

  private warn(error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    const isLimit = ["ENOSPC", "EMFILE"].includes(errnoOf(error) ?? "");
    const cause = isLimit
      ? "the system's limit on watched files is reached. Raise it, or set CHOKIDAR_USEPOLLING=1"
      : causeOf(error);
    notify(`Some changes may go unnoticed: ${cause}.`);
  }
}

/** Tells a folder from another that takes its place. Undefined while there is none. */
function folderId(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return stats && `${stats.dev}:${stats.ino}`;
}

function kindOf(stats: Stats): EntryKind | undefined {
  if (stats.isSymbolicLink()) return "link";
  return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : undefined;
}
