import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 1024 * 1024;

/** Encodes many small texts as a few large buffers, each valid only until the next is asked for. */
export function* encodeInChunks(texts: Iterable<string>): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let filled = 0;
  for (const text of texts) {
    const mostBytes = text.length * 3;
    if (filled + mostBytes > CHUNK_BYTES) {
      yield buffer.subarray(0, filled);
      filled = 0;
    }
    if (mostBytes > CHUNK_BYTES) yield Buffer.from(text);
    else filled += buffer.write(text, filled);
  }
  yield buffer.subarray(0, filled);
}

/** Each buffer is valid only until the next is asked for. */
export function* readInChunks(path: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = openSync(path, "r");
  try {
    for (let read = readSync(descriptor, buffer); read > 0; read = readSync(descriptor, buffer))
      yield buffer.subarray(0, read);
  } finally {
    closeSync(descriptor);
  }
}
