import { statSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../support/errors.js";
import { readStart, readTextIfThere } from "../support/read-file.js";
import { shorten } from "../support/text.js";
import { timestamp } from "../support/time.js";
import { replaceFile } from "../support/write-file.js";
import { refreshFolder } from "./pending.js";

export interface LogEntry {
  at: string;
  outcome: "ok" | "failed";
  message: string;
}

const MOST_ENTRIES = 100;

export function logFile(root: string): string {
  return join(refreshFolder(root), "log");
}

/** Oldest first. What the launcher or Node said when ctx could not even start counts as the last entry. */
export function readLog(root: string): LogEntry[] {
  const entries = storedLines(root).flatMap((line) => {
    const [, at, outcome, message] = /^(\S+) (ok|failed) (.*)/.exec(line) ?? [];
    return at ? [{ at, outcome, message } as LogEntry] : [];
  });
  const stderr = join(refreshFolder(root), "stderr");
  const said = attempt(() => readStart(stderr, 2000).toString().trim());
  const saidAt = attempt(() => statSync(stderr).mtimeMs) ?? 0;
  const isNewest = saidAt > (attempt(() => statSync(logFile(root)).mtimeMs) ?? 0);
  return said && isNewest
    ? [...entries, { at: timestamp(saidAt), outcome: "failed", message: oneLine(said) }]
    : entries;
}

/** Call it under the workspace's lock. */
export function appendLog(root: string, outcome: LogEntry["outcome"], message: string): void {
  const lines = [...storedLines(root), `${timestamp()} ${outcome} ${oneLine(message)}`].slice(-MOST_ENTRIES);
  attempt(() => replaceFile(logFile(root), `${lines.join("\n")}\n`, { disposable: true }));
}

function storedLines(root: string): string[] {
  return readTextIfThere(logFile(root))?.split("\n").filter(Boolean) ?? [];
}

function oneLine(message: string): string {
  return shorten(message.replace(/\s+/g, " "), 400);
}
