import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, errnoOf, writing } from "./errors.js";
import { birthOf } from "./processes.js";

type Content = string | Iterable<Uint8Array>;

interface WriteOptions {
  mode?: number;
  /** Skips the flush to disk, for a file that can be rebuilt. */
  disposable?: boolean;
}

const TEMPORARY_NAME = /^\..*\.(\d+)\.ctx-tmp$/;

/**
 * Replaces a file in one step, so that a reader or a crash sees the old one or the new one.
 * write-file-atomic takes no stream of chunks, and renames after a short write on a full disk.
 */
export function replaceFile(path: string, content: Content, options: WriteOptions = {}): void {
  writing(path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // Renaming over /dev/null or a pipe would destroy it.
    if (existing && !existing.isFile()) return writeAll(path, content, { disposable: true });
    const target = existing ? fs.realpathSync(path) : path;
    const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.ctx-tmp`);
    fs.mkdirSync(dirname(target), { recursive: true });
    try {
      writeAll(temporary, content, { mode: existing?.mode, ...options });
      renamePatiently(temporary, target);
    } catch (error) {
      attempt(() => fs.unlinkSync(temporary));
      throw error;
    }
  });
}

/** For a file that can be rebuilt. Leaves it alone when it would differ at most in the first match of `timestamp`. Returns whether it wrote. */
export function updateFile(path: string, text: string, timestamp?: RegExp): boolean {
  const old = attempt(() => fs.readFileSync(path, "utf8"));
  const timeless = (version: string): string => (timestamp ? version.replace(timestamp, "") : version);
  if (old !== undefined && timeless(old) === timeless(text)) return false;
  replaceFile(path, text, { disposable: true });
  return true;
}

/** Removes what killed processes left half written in `folder`. */
export function sweepTemporaryFiles(folder: string): void {
  for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
    const writer = TEMPORARY_NAME.exec(name)?.[1];
    if (writer && !birthOf(Number(writer))) attempt(() => fs.unlinkSync(join(folder, name)));
  }
}

function writeAll(path: string, content: Content, { mode, disposable }: WriteOptions): void {
  const descriptor = fs.openSync(path, "w");
  try {
    if (mode !== undefined) attempt(() => fs.fchmodSync(descriptor, mode));
    for (const chunk of typeof content === "string" ? [content] : content) fs.writeFileSync(descriptor, chunk);
    if (!disposable) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Windows refuses to replace a file while a reader or a virus scanner has it open. */
function renamePatiently(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      const held = process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes(errnoOf(error) ?? "");
      if (!held || tries === 40) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
  }
}
