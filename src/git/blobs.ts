import { createHash } from "node:crypto";

/** The IDs that git may have given a file on disk: as it is, and with the line ends that autocrlf would store. */
export function possibleBlobIds(bytes: Buffer, hashLength: number): string[] {
  const idOf = (content: Buffer): string =>
    createHash(hashLength === 64 ? "sha256" : "sha1")
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest("hex");
  if (!bytes.includes("\r\n")) return [idOf(bytes)];
  return [idOf(bytes), idOf(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"))];
}
