import * as fs from "node:fs";
import { dirname } from "node:path";
import { attempt, writing } from "../../support/errors.js";
import { readBytes } from "../../support/read-file.js";
import { replaceFile } from "../../support/write-file.js";

/** Installing is planned as a list of these, so that a dry run shows just what a real one does. */
export type Change =
  | { action: "write"; path: string; bytes: Buffer; mode?: number }
  | { action: "move"; path: string; to: string }
  | { action: "link"; path: string; to: string }
  | { action: "remove"; path: string }
  | { action: "remove-if-empty"; path: string };

export const EXECUTABLE = 0o755;
const ANY_EXECUTE_BIT = 0o111;

/** Read as Latin-1, so that editing a line keeps every other byte. */
export function readRaw(path: string): string | undefined {
  return attempt(() => readBytes(path).toString("latin1"));
}

export function writeRaw(path: string, text: string, mode?: number): Change {
  return { action: "write", path, bytes: Buffer.from(text, "latin1"), mode };
}

export function writeIfDifferent(path: string, text: string, mode?: number): Change[] {
  const bytes = Buffer.from(text);
  return readRaw(path) === bytes.toString("latin1") ? [] : [{ action: "write", path, bytes, mode }];
}

export function entryAt(path: string): fs.Stats | undefined {
  return attempt(() => fs.lstatSync(path));
}

export function isExecutable(path: string): boolean {
  return process.platform === "win32" || ((attempt(() => fs.statSync(path).mode) ?? 0) & ANY_EXECUTE_BIT) !== 0;
}

export function applyChange(change: Change): void {
  const { path } = change;
  writing(path, () => {
    switch (change.action) {
      case "write":
        return replaceFile(path, [change.bytes], change.mode === undefined ? {} : { mode: change.mode });
      case "move":
        fs.mkdirSync(dirname(change.to), { recursive: true });
        return fs.renameSync(path, change.to);
      case "link":
        // A convenience for the moved hook, and one that Windows may refuse.
        return attempt(() => fs.symlinkSync(change.to, path));
      case "remove":
        return fs.rmSync(path, { force: true, recursive: true });
      case "remove-if-empty":
        return attempt(() => (readRaw(path) === "" ? fs.unlinkSync(path) : fs.rmdirSync(path)));
    }
  });
}
