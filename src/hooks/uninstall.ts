import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt } from "../support/causes.js";
import { unique } from "../support/collections.js";
import { isFolder } from "../workspace/root.js";
import { type Change, entryAt, readRaw, writeRaw } from "./changes.js";
import { removeExclusions } from "./exclude-file.js";
import { HAND_OVER, HOOK_LINE, HOOK_NAMES, STUB, withoutHookLine } from "./hook-text.js";
import { originalsOf } from "./install.js";
import { readRecord } from "./record.js";
import { ctxFolder, registrationFile, registrationsOf } from "./registration.js";
import type { Site } from "./sites.js";

/** `sites` are those of one repository. Its hooks stay while another workspace still uses them. */
export function planUninstall(sites: readonly Site[], root: string): Change[] {
  const { repository } = sites[0] as Site;
  if (!existsSync(ctxFolder(repository))) return [];
  const own = registrationFile(repository, root);
  if ([...registrationsOf(repository)].some(([file, other]) => file !== own && isFolder(other.root))) {
    return existsSync(own) ? [{ action: "remove", path: own }] : [];
  }
  const { folders, created } = readRecord(repository);
  const isTracked = (folder: string, name: string): boolean =>
    sites.some((site) => site.folder === folder && site.tracked.has(name));
  return [
    ...unique([...folders, join(repository.commonDir, "hooks")]).flatMap((folder) => [
      ...HOOK_NAMES.filter((name) => !isTracked(folder, name)).flatMap((name) => planHook(folder, name)),
      ...planOriginals(folder),
    ]),
    ...removeExclusions(repository),
    ...created.toSorted((a, b) => b.length - a.length).map((path): Change => ({ action: "remove-if-empty", path })),
    { action: "remove", path: ctxFolder(repository) },
  ];
}

/** lefthook renames a hook that it finds to `.old`, and pre-commit to `.legacy`. */
function planHook(folder: string, name: string): Change[] {
  const original = join(originalsOf(folder), name);
  let toRestore = entryAt(original) !== undefined;
  return ["", ".legacy", ".old"].flatMap((ending): Change[] => {
    const path = join(folder, name + ending);
    const text = entryAt(path)?.isFile() ? (readRaw(path) ?? "") : "";
    if (toRestore && (text === STUB + HAND_OVER || (!ending && !entryAt(path)))) {
      toRestore = false;
      return [{ action: "move", path: original, to: path }];
    }
    if (toRestore && text.startsWith(STUB + HAND_OVER)) {
      toRestore = false;
      // What someone appended to the stub never ran, and may not suit the original's language.
      return [
        writeRaw(`${original}.appended`, text.slice((STUB + HAND_OVER).length)),
        { action: "move", path: original, to: path },
      ];
    }
    if (text === STUB || text === STUB + HAND_OVER) return [{ action: "remove", path }];
    return text.includes(`${HOOK_LINE}\n`) ? [writeRaw(path, withoutHookLine(text))] : [];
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
