import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { unique } from "../../support/collections.js";
import { attempt } from "../../support/errors.js";
import { isFolder } from "../../workspace/root.js";
import { type Change, entryAt, readRaw, writeRaw } from "./changes.js";
import type { Checkout } from "./checkouts.js";
import { removeExclusions } from "./exclude-file.js";
import { callOfOriginal, HOOK_NAMES, STUB, upgraded, withoutHookLine } from "./hook-text.js";
import { originalsOf } from "./install-hook.js";
import { callOfLfs, isLfsHook, withoutLfsEnding } from "./lfs.js";
import { ctxFolder, readRecord, registrationFile, registrationsOf } from "./registration.js";

/** `checkouts` are those of one repository. Its hooks stay while another workspace still uses them. */
export function planUninstall(checkouts: readonly Checkout[], root: string): Change[] {
  const { repository } = checkouts[0] as Checkout;
  if (!existsSync(ctxFolder(repository))) return [];
  const own = registrationFile(repository, root);
  if ([...registrationsOf(repository)].some(([file, other]) => file !== own && isFolder(other.root))) {
    return existsSync(own) ? [{ action: "remove", path: own }] : [];
  }
  const { folders, created } = readRecord(repository);
  const isTracked = (folder: string, name: string): boolean =>
    checkouts.some((checkout) => checkout.folder === folder && checkout.tracked.has(name));
  // A worktree that was moved has taken its hooks out of the recorded folder.
  const inUse = checkouts.filter(({ kind }) => kind !== "shared").map(({ folder }) => folder);
  return [
    ...unique([...folders, ...inUse, join(repository.commonDir, "hooks")]).flatMap((folder) => [
      ...HOOK_NAMES.filter((name) => !isTracked(folder, name)).flatMap((name) => planRemoval(folder, name, created)),
      ...planOriginals(folder),
    ]),
    ...removeExclusions(repository),
    // The longest path first, so that a folder is emptied before its turn comes.
    ...created.toSorted((a, b) => b.length - a.length).map((path): Change => ({ action: "remove-if-empty", path })),
    { action: "remove", path: ctxFolder(repository) },
  ];
}

/** lefthook renames a hook that it finds to `.old`, and pre-commit to `.legacy`. */
function planRemoval(folder: string, name: string, created: readonly string[]): Change[] {
  const original = join(originalsOf(folder), name);
  const stubOfMoved = STUB + callOfOriginal(name);
  let toRestore = entryAt(original) !== undefined;
  return ["", ".legacy", ".old"].flatMap((ending): Change[] => {
    const path = join(folder, name + ending);
    const text = entryAt(path)?.isFile() ? upgraded(readRaw(path) ?? "", name) : "";
    if (toRestore && (text === stubOfMoved || (!ending && !entryAt(path)))) {
      toRestore = false;
      return [{ action: "move", path: original, to: path }];
    }
    if (toRestore && text.startsWith(stubOfMoved)) {
      toRestore = false;
      // What someone appended to the stub never ran, and may not suit the original's language.
      return [
        writeRaw(`${original}.appended`, text.slice(stubOfMoved.length)),
        { action: "move", path: original, to: path },
      ];
    }
    if ([STUB, STUB + callOfLfs(name), stubOfMoved].includes(text)) return [{ action: "remove", path }];
    const rest = withoutHookLine(withoutLfsEnding(text));
    if (rest === text) return [];
    return isLfsHook(rest, name) && created.includes(path) ? [{ action: "remove", path }] : [writeRaw(path, rest)];
  });
}

/** A moved hook that could not be put back stays in its folder. */
function planOriginals(folder: string): Change[] {
  const originals = originalsOf(folder);
  const names = attempt(() => readdirSync(originals));
  if (!names) return [];
  const isOurLink = (name: string): boolean =>
    attempt(() => readlinkSync(join(originals, name))) === join("..", basename(folder), name);
  return [
    ...names.filter(isOurLink).map((name): Change => ({ action: "remove", path: join(originals, name) })),
    { action: "remove-if-empty", path: originals },
  ];
}
