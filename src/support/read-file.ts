import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { attempt } from "./errors.js";
import { LIMITS } from "./limits.js";

export class TooLargeError extends Error {
  constructor(limit: number) {
    super(`it is larger than ${limit / 1024 / 1024} MB`);
  }
}

/** Reads a file that may be hostile: a named pipe, huge, or being rewritten. */
export function readBytes(path: string, limit: number = LIMITS.fileBytes): Buffer {
  for (let tries = 0; tries < 3; tries++) {
    const bytes = withFile(path, (descriptor, size, changedAt) => {
      if (size > limit) throw new TooLargeError(limit);
      const read = readUpTo(descriptor, size);
      return read.length === size && fstatSync(descriptor).ctimeMs === changedAt ? read : undefined;
    });
    if (bytes) return bytes;
  }
  throw new Error("it kept changing while it was read");
}

export function readStart(path: string, length: number): Buffer {
  return withFile(path, (descriptor, size) => readUpTo(descriptor, Math.min(size, length)));
}

/** For small files of git's or our own, whose absence is normal. */
export function readTextIfThere(path: string): string | undefined {
  return attempt(() => readBytes(path).toString());
}

function withFile<T>(path: string, use: (descriptor: number, size: number, changedAt: number) => T): T {
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error("it is not a regular file");
    return use(descriptor, stats.size, stats.ctimeMs);
  } finally {
    closeSync(descriptor);
  }
}

function readUpTo(descriptor: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const read = readSync(descriptor, bytes, filled, length - filled, filled);
    if (read === 0) break;
    filled += read;
  }
  return bytes.subarray(0, filled);
}
