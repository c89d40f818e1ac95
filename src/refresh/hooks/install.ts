import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt } from "../../support/errors.js";
import { selfAndAncestors } from "../../workspace/root.js";
import { repositoryKey } from "../pending.js";
import { type Change, entryAt, readRaw, writeIfDifferent } from "./changes.js";
import type { Checkout } from "./checkouts.js";
import { excludeFileOf, excludePaths } from "./exclude-file.js";
import { HOOK_NAMES, hookLineIn, STUB, upgraded } from "./hook-text.js";
import { isEditable, originalsOf, planHook, planPreCommitScript } from "./install-hook.js";
import { isCalledByLefthook } from "./lefthook.js";
import { lfsHookFor } from "./lfs.js";
import { hookFileOf } from "./pre-commit.js";
import { extendRecord, type Registration, registrationFile, registrationText } from "./registration.js";
import { planScripts } from "./scripts.js";

/** Whether ctx must leave this hook to its owner. */
function isOffLimits(checkout: Checkout, name: string): boolean {
  const { kind, tracked, folder, repository } = checkout;
  const path = hookFileOf(checkout, name);
  if (kind === "shared" || tracked.has(basename(path))) return true;
  const entry = entryAt(path);
  if (!entry) return false;
  if (kind === "husky") return !entry.isFile();
  if (isEditable(path) || upgraded(readRaw(path) ?? "", name).startsWith(STUB)) return false;
  // It would have to be moved, which takes a place inside the repository.
  return entry.isDirectory() || folder === repository.top;
}

/** The file through which a hook calls ctx, or should. A line in pre-commit's own script counts while it lasts. */
export function callerOf(checkout: Checkout, name: string): string {
  const path = join(checkout.folder, name);
  return hookLineIn(readRaw(path) ?? "") ? path : hookFileOf(checkout, name);
}

/** The hooks that lack the line, and that ctx will not give it. */
export function hooksLeftToOwner(checkout: Checkout): string[] {
  return HOOK_NAMES.filter((name) => isOffLimits(checkout, name) && !isCalledByLefthook(checkout, name))
    .map((name) => callerOf(checkout, name))
    .filter((path) => !hookLineIn(readRaw(path) ?? ""));
}

export function planInstall(checkout: Checkout, registration: Registration): Change[] {
  const { repository } = checkout;
  if (checkout.obstacle) return [];
  return [
    ...planScripts(repository),
    ...writeIfDifferent(
      registrationFile(repository, registration.root),
      registrationText(registration, repositoryKey(repository)),
    ),
    ...planHooksFolder(checkout),
  ];
}

/** The four hooks, after the record and the exclusions that they need. */
export function planHooksFolder(checkout: Checkout): Change[] {
  const { repository, folder } = checkout;
  const names = HOOK_NAMES.filter((name) => !isOffLimits(checkout, name) && !isCalledByLefthook(checkout, name));
  const hooks = names.flatMap((name) => [...planHook(checkout, name), ...planPreCommitScript(checkout, name)]);
  const isMoving = hooks.some(({ action }) => action === "move");
  const untracked = hooks.filter(({ path }) => !entryAt(path)).map(({ path }) => path);
  const exclusions = excludePaths(repository, isMoving ? [...untracked, originalsOf(folder)] : untracked);
  const needed = [
    ...(hooks.length ? [folder] : []),
    ...(exclusions.length ? [excludeFileOf(repository)] : []),
    // Unlike a stub, one of these does not show that ctx made the whole file.
    ...untracked.filter((path) => lfsHookFor(folder, basename(path))),
  ];
  const created = needed.flatMap(selfAndAncestors).filter((path) => !existsSync(path));
  return [
    ...extendRecord(repository, { folders: hooks.length ? [folder] : [], created }),
    ...exclusions,
    ...hooks,
    ...(isMoving || existsSync(originalsOf(folder)) ? linkNeighbours(folder) : []),
  ];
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
