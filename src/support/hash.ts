import { createHash } from "node:crypto";

/** For names and checksums, not for secrecy. */
export function hashOf(data: string | Uint8Array, digits = 16): string {
  return createHash("sha1").update(data).digest("hex").slice(0, digits);
}
