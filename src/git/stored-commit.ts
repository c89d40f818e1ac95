// Starting git for the last commit took a fifth of a report's time. The usual cases are read from its files instead.
import { isUtf8 } from "node:buffer";
import { closeSync, constants, existsSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { attempt } from "../support/causes.js";
import { readBytes, readTextIfThere } from "../support/read-file.js";
import { timestamp } from "../support/time.js";

export interface CommitSummary {
  hash: string;
  date: string;
  author: string;
  subject: string;
}

const MOST_BYTES = 16_384;
const INDEX_SIGNATURE = "ff744f6300000002";
const FAN_OUT = 8;
const HASHES = FAN_OUT + 256 * 4;
const PACKED_COMMIT = 1;

/** The commit at HEAD. Undefined where only git can tell: a delta, a reftable, SHA-256, a replaced commit, another encoding. */
export function storedHead({
  gitDir,
  commonDir,
}: {
  gitDir: string;
  commonDir: string;
}): { summary: CommitSummary; tree: string } | undefined {
  return attempt(() => {
    const packedRefs = readTextIfThere(join(commonDir, "packed-refs")) ?? "";
    if (packedRefs.includes(" refs/replace/") || existsSync(join(commonDir, "refs/replace"))) return undefined;
    const head = readTextIfThere(join(gitDir, "HEAD"))?.trim() ?? "";
    const ref = /^ref: (refs\/heads\/(?!.*\.\.)[^\\]+)$/.exec(head)?.[1];
    const packed = (): string | undefined =>
      packedRefs
        .split("\n")
        .find((line) => line.slice(41) === ref)
        ?.slice(0, 40);
    const hash = ref ? (readTextIfThere(join(commonDir, ref))?.trim() ?? packed()) : head;
    if (!hash || !/^[\da-f]{40}$/.test(hash)) return undefined;
    const objects = join(commonDir, "objects");
    const body = looseCommit(objects, hash) ?? packedCommit(join(objects, "pack"), Buffer.from(hash, "hex"));
    const summary = body && isUtf8(body) ? summaryOf(hash, body.toString()) : undefined;
    // A commit starts with "tree <id>".
    return body && summary && { summary, tree: body.toString("latin1", 5, 45) };
  });
}

function summaryOf(hash: string, commit: string): CommitSummary | undefined {
  const end = commit.indexOf("\n\n");
  const header = commit.slice(0, end);
  const author = /^author ([^<\n]*) </m.exec(header)?.[1];
  const seconds = /^committer [^>\n]*> (\d+) /m.exec(header)?.[1];
  if (end < 0 || author === undefined || !seconds || /^encoding /m.test(header)) return undefined;
  // The subject is the first paragraph, on one line.
  const lines = commit
    .slice(end)
    .split("\n")
    .map((line) => line.replace(/(?<![ \t\r])[ \t\r]+$/, ""));
  const rest = lines.slice(Math.max(lines.findIndex(Boolean), 0)).concat("");
  return { hash, date: timestamp(Number(seconds) * 1000), author, subject: rest.slice(0, rest.indexOf("")).join(" ") };
}

function looseCommit(objects: string, hash: string): Buffer | undefined {
  const path = join(objects, hash.slice(0, 2), hash.slice(2));
  if (!existsSync(path)) return undefined;
  const object = inflateSync(readBytes(path, MOST_BYTES), { maxOutputLength: MOST_BYTES });
  return object.toString("latin1", 0, 7) === "commit " ? object.subarray(object.indexOf(0) + 1) : undefined;
}

function packedCommit(folder: string, hash: Buffer): Buffer | undefined {
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".idx"))) {
    const offset = offsetIn(join(folder, name), hash);
    if (offset === undefined) continue;
    const entry = bytesAt(join(folder, name.replace(/idx$/, "pack")), offset, MOST_BYTES);
    if (((entry.readUInt8(0) >> 4) & 7) !== PACKED_COMMIT) return undefined;
    // The size comes first, in bytes of which all but the last have the top bit set.
    const data = entry.subarray(entry.findIndex((byte) => byte < 0x80) + 1);
    return inflateSync(data, { maxOutputLength: MOST_BYTES });
  }
  return undefined;
}

/** An index has the running count for each first byte, then the sorted hashes, their checksums and their offsets. */
function offsetIn(index: string, hash: Buffer): number | undefined {
  const header = bytesAt(index, 0, HASHES);
  if (header.toString("hex", 0, FAN_OUT) !== INDEX_SIGNATURE) return undefined;
  const countTo = (byte: number): number => (byte < 0 ? 0 : header.readUInt32BE(FAN_OUT + byte * 4));
  const [first, end] = [countTo(hash.readUInt8(0) - 1), countTo(hash.readUInt8(0))];
  const position = bytesAt(index, HASHES + first * 20, Math.min(end - first, 100_000) * 20).indexOf(hash);
  if (position < 0 || position % 20 !== 0) return undefined;
  const offset = bytesAt(index, HASHES + countTo(255) * 24 + (first + position / 20) * 4, 4).readInt32BE(0);
  // A negative one points into the table for packs above 2 GB.
  return offset < 0 ? undefined : offset;
}

function bytesAt(path: string, position: number, length: number): Buffer {
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}
