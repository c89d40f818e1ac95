import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { trimUserCache } from "../../src/workspace/user-cache.js";
import { userFolder } from "../../src/workspace/user-folders.js";
import { folder } from "../support/workspace.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["linux", ".cache/ctx"],
  ["darwin", "Library/Caches/ctx"],
  ["win32", "AppData/Local/ctx/Cache"],
] as const)("on %s the cache is in %s, and a relative XDG folder is ignored", (platform, path) => {
  vi.stubEnv("XDG_CACHE_HOME", "relative");
  expect(userFolder("cache", platform)).toBe(join(process.env.HOME, path));
});

test.each([
  [{ folders: 2, bytes: 1000 }, "cd"],
  [{ folders: 9, bytes: 350 }, "bcd"],
  [{ folders: 9, bytes: 50 }, ""],
])("the caches that were used last are kept within %j, and other files are left alone", (limits, kept) => {
  const names = [..."abcd"].map((letter) => letter.repeat(16));
  const home = folder({
    "ctx/other": "",
    ...Object.fromEntries(names.map((name) => [`ctx/${name}/git/a`, "x".repeat(100)])),
  });
  vi.stubEnv("XDG_CACHE_HOME", home);
  for (const [index, name] of names.slice(0, 3).entries()) utimesSync(join(home, "ctx", name), index + 1, index + 1);
  trimUserCache(join(home, "ctx", names[3]), limits);
  expect(readdirSync(join(home, "ctx"))).toEqual([...[...kept].map((letter) => letter.repeat(16)), "other"]);
});
