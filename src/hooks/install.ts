import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { repositoryKey } from "../refresh/pending.js";
import { attempt } from "../support/causes.js";
import { selfAndAncestors } from "../workspace/root.js";
import { type Change, EXECUTABLE, entryAt, isExecutable, readRaw, writeIfDifferent, writeRaw } from "./changes.js";
import { excludeFileOf, excludePaths } from "./exclude-file.js";
import { HAND_OVER, HOOK_NAMES, hookLineIn, isShellScript, ORIGINALS_FOLDER, STUB, withHookLine } from "./hook-text.js";
import launcher from "./launcher.sh";
import { isCalledByLefthook } from "./lefthook.js";
import { extendRecord } from "./record.js";
import { launcherFile, type Registration, registrationFile, registrationText } from "./registration.js";
import type { Site } from "./sites.js";

/** Whether ctx must leave this hook to its owner. */
function isOffLimits({ kind, tracked, folder, repository }: Site, name: string): boolean {
  if (kind === "shared" || tracked.has(name)) return true;
  const path = join(folder, name);
  const entry = entryAt(path);
  if (!entry) return false;
  if (kind === "husky") return !entry.isFile();
  if (isEditable(path) || readRaw(path)?.startsWith(STUB)) return false;
  // It would have to be moved, which takes a place inside the repository.
  return entry.isDirectory() || folder === repository.top;
}

/** The hooks that lack the line, and that ctx will not give it. */
export function hooksLeftToOwner(site: Site): string[] {
  return HOOK_NAMES.filter((name) => isOffLimits(site, name) && !isCalledByLefthook(site, name))
    .map((name) => join(site.folder, name))
    .filter((path) => !hookLineIn(readRaw(path) ?? ""));
}

export function originalsOf(folder: string): string {
  return join(dirname(folder), ORIGINALS_FOLDER);
}

export function planInstall(site: Site, registration: Registration): Change[] {
  const { repository, folder } = site;
  if (site.obstacle) return [];
  const hooks = HOOK_NAMES.filter((name) => !isOffLimits(site, name) && !isCalledByLefthook(site, name)).flatMap(
    (name) => planHook(site, name),
  );
  const isMoving = hooks.some(({ action }) => action === "move");
  const untracked = hooks.filter(({ path }) => !entryAt(path)).map(({ path }) => path);
  const exclusions = excludePaths(repository, isMoving ? [...untracked, originalsOf(folder)] : untracked);
  const needed = [...(hooks.length ? [folder] : []), ...(exclusions.length ? [excludeFileOf(repository)] : [])];
  const created = needed.flatMap(selfAndAncestors).filter((path) => !existsSync(path));
  return [
    ...writeIfDifferent(launcherFile(repository), launcher, EXECUTABLE),
    ...writeIfDifferent(
      registrationFile(repository, registration.root),
      registrationText(registration, repositoryKey(repository)),
    ),
    ...extendRecord(repository, { folders: hooks.length ? [folder] : [], created }),
    ...exclusions,
    ...hooks,
    ...(isMoving || existsSync(originalsOf(folder)) ? linkNeighbours(folder) : []),
  ];
}

function planHook({ folder, kind }: Site, name: string): Change[] {
  const path = join(folder, name);
  const original = join(originalsOf(folder), name);
  const text = readRaw(path) ?? "";
  if (!entryAt(path)) return [writeRaw(path, entryAt(original) ? STUB + HAND_OVER : STUB, EXECUTABLE)];
  if (text.startsWith(STUB)) return kind === "husky" || isExecutable(path) ? [] : [writeRaw(path, text, EXECUTABLE)];
  if (hookLineIn(text)) return [];
  if (kind === "husky" || isEditable(path)) return [writeRaw(path, withHookLine(text))];
  // Its own installer has written it anew over our stub. The version that we had moved is kept too.
  const superseded: Change[] = entryAt(original)
    ? [{ action: "move", path: original, to: `${original}.${Date.now()}` }]
    : [];
  return [...superseded, { action: "move", path, to: original }, writeRaw(path, STUB + HAND_OVER, EXECUTABLE)];
}

/** A shell script gets one more line and stays where it is, since it may go by its own name or folder. */
function isEditable(path: string): boolean {
  return Boolean(entryAt(path)?.isFile()) && isExecutable(path) && isShellScript(readRaw(path) ?? "\0");
}

/** So that a moved hook still finds the helpers that stood beside it. */
function linkNeighbours(folder: string): Change[] {
  return (attempt(() => readdirSync(folder)) ?? [])
    .filter(
      (name) =>
        !name.endsWith(".sample") &&
        !HOOK_NAMES.some((hook) => hook === name) &&
        !entryAt(join(originalsOf(folder), name)),
    )
    .map((name) => ({ action: "link", path: join(originalsOf(folder), name), to: join("..", basename(folder), name) }));
}
