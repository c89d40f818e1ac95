import { chmodSync, lstatSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../support/errors.js";
import { hashOf } from "../support/hash.js";
import { userFolder } from "./user-folders.js";

const CACHE_LIMITS = { folders: 32, bytes: 256 * 1024 * 1024 };
const CACHE_NAME = /^[\da-f]{16}$/;

/** The cache for reading `projectsDir` outside a workspace. Whoever first writes to it makes the folder. */
export function userCacheFor(projectsDir: string): string | undefined {
  const folder = userFolder("cache");
  return folder && join(folder, hashOf(projectsDir, 16));
}

/** Marks a cache as just used and, if it was written to, removes the least recently used ones beyond the limits. */
export function trimUserCache(cacheDir: string | undefined, limits = CACHE_LIMITS): void {
  if (!cacheDir || dirname(cacheDir) !== userFolder("cache")) return;
  attempt(() => {
    const wasWritten = statSync(cacheDir).mtimeMs > performance.timeOrigin;
    utimesSync(cacheDir, new Date(), new Date());
    if (!wasWritten) return;
    // It holds the text of private repositories.
    chmodSync(dirname(cacheDir), 0o700);
    let [folders, bytes] = [0, 0];
    for (const path of newestFirst(dirname(cacheDir), CACHE_NAME)) {
      const size = sizeOf(path);
      if (folders < limits.folders && bytes + size <= limits.bytes) [folders, bytes] = [folders + 1, bytes + size];
      else rmSync(path, { recursive: true, force: true });
    }
  });
}

/** The paths of the entries of `folder` whose names match, by modification time. */
export function newestFirst(folder: string, names: RegExp): string[] {
  return (attempt(() => readdirSync(folder)) ?? [])
    .filter((name) => names.test(name))
    .map((name) => ({ path: join(folder, name), time: attempt(() => lstatSync(join(folder, name)).mtimeMs) ?? 0 }))
    .sort((a, b) => b.time - a.time)
    .map(({ path }) => path);
}

function sizeOf(path: string): number {
  const stats = attempt(() => lstatSync(path));
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return (attempt(() => readdirSync(path)) ?? []).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}
