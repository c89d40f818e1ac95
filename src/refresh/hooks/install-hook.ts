import { dirname, join } from "node:path";
import { type Change, EXECUTABLE, entryAt, isExecutable, readRaw, writeRaw } from "./changes.js";
import type { Checkout } from "./checkouts.js";
import {
  callOfOriginal,
  hookLineIn,
  isShellScript,
  ORIGINALS_FOLDER,
  STUB,
  upgraded,
  withHookLine,
  withoutHookLine,
} from "./hook-text.js";
import { callOfLfs, isLfsHook, lfsHookFor, withLfsEnding, withoutLfsEnding } from "./lfs.js";
import { hookFileOf, isPreCommitHook } from "./pre-commit.js";

export function originalsOf(folder: string): string {
  return join(dirname(folder), ORIGINALS_FOLDER);
}

/** Gives one hook the line, in the way that suits what is there. */
export function planHook(checkout: Checkout, name: string): Change[] {
  const isHusky = checkout.kind === "husky";
  const path = hookFileOf(checkout, name);
  const original = join(originalsOf(checkout.folder), name);
  const found = readRaw(path) ?? "";
  const text = upgraded(found, name);
  const rewrite = (wanted: string): Change[] => (wanted === found ? [] : [writeRaw(path, wanted)]);
  const writeStub = (stub: string): Change[] =>
    stub === found && (isHusky || isExecutable(path)) ? [] : [writeRaw(path, stub, EXECUTABLE)];

  // Writing through a link could change a tracked file.
  if (entryAt(path)?.isSymbolicLink() && hookLineIn(text)) return [];
  // `pre-commit install -f` is a request to drop the hook that we had moved, too.
  if (!entryAt(path) && entryAt(original) && !isPreCommitHook(checkout, name))
    return writeStub(STUB + callOfOriginal(name));
  if (!entryAt(path) || text === STUB || text === STUB + callOfLfs(name)) return writeStub(newHook(checkout, name));
  if (text.startsWith(STUB)) return writeStub(text);
  const theirs = withoutHookLine(withoutLfsEnding(text));
  if (isEditable(path) && isLfsHook(theirs, name)) return rewrite(withLfsEnding(theirs));
  // Once someone has added to a hook, Git LFS must no longer take it for its own.
  if (withoutLfsEnding(text) !== text) return rewrite(withHookLine(theirs));
  if (hookLineIn(text)) return rewrite(text);
  if (isHusky || isEditable(path)) return rewrite(withHookLine(text));
  // Its own installer has written it anew over our stub. The version that we had moved is kept too.
  const superseded: Change[] = entryAt(original)
    ? [{ action: "move", path: original, to: `${original}.${Date.now()}` }]
    : [];
  return [...superseded, { action: "move", path, to: original }, ...writeStub(STUB + callOfOriginal(name))];
}

function newHook(checkout: Checkout, name: string): string {
  if (checkout.kind === "husky") return STUB;
  const lfsHook = isPreCommitHook(checkout, name) ? undefined : lfsHookFor(checkout.folder, name);
  return lfsHook ? withLfsEnding(lfsHook) : STUB + callOfLfs(name);
}

/** Version 1 put its line into pre-commit's own script. */
export function planPreCommitScript(checkout: Checkout, name: string): Change[] {
  const path = join(checkout.folder, name);
  if (!isPreCommitHook(checkout, name) || checkout.tracked.has(name) || !entryAt(path)?.isFile()) return [];
  const text = upgraded(readRaw(path) ?? "", name);
  return withoutHookLine(text) === text ? [] : [writeRaw(path, withoutHookLine(text))];
}

/** A shell script gets one more line and stays where it is, since it may go by its own name or folder. */
export function isEditable(path: string): boolean {
  const text = entryAt(path)?.isFile() && isExecutable(path) ? readRaw(path) : undefined;
  return text !== undefined && isShellScript(text);
}
