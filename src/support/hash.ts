import { createHash } from "node:crypto";

/** For names and checksums, not for secrecy. */
export function hashOf(data: string | readonly Uint8Array[], digits = 16): string {
  const hash = createHash("sha1");
  for (const part of typeof data === "string" ? [data] : data) hash.update(part);
  return hash.digest("hex").slice(0, digits);
}
