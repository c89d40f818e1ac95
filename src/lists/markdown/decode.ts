import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** With "\n" line ends, plain spaces, and no byte-order marks or colour codes. */
  text: string;
  /** The code page that was assumed, when the bytes were not Unicode. */
  legacyEncoding?: string;
}

/** What `clean` changes. Searching the bytes for each is quicker than one pattern over the text. */
const DIRT = [..."\0\r\x1a\x1b\u00a0\u2007\u200b\u202f\u2060\ufeff"].map((sign) => Buffer.from(sign));
const COLOUR_CODE = /\x1b\[[\d;:?]{0,64}[A-Za-z]/g;

export async function decode(bytes: Buffer): Promise<Decoded> {
  const wide = wideEncodingOf(bytes);
  if (!wide && isUtf8(bytes))
    return { text: DIRT.some((sign) => bytes.includes(sign)) ? clean(bytes.toString()) : bytes.toString() };
  const { decodeAs, decodeLegacy } = await import("./code-pages.js");
  if (wide) return { text: clean(decodeAs(bytes, wide)) };
  const { text, encoding } = decodeLegacy(bytes);
  return { text: clean(text), legacyEncoding: encoding };
}

/** For the start of a file, whose last character may be cut in two. */
export async function decodeStart(bytes: Buffer): Promise<string> {
  const whole = wideEncodingOf(bytes) ? undefined : [0, 1, 2, 3].map((cut) => bytes.subarray(0, bytes.length - cut));
  const valid = whole?.find((start) => isUtf8(start) && (start.length === bytes.length || bytes.length >= 1024));
  return (await decode(valid ?? bytes)).text;
}

/** UTF-16 or UTF-32, told by the byte-order mark or by where the zero bytes of ASCII characters fall. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32le" : "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  // The share of zeros at each of four offsets. "a" is 61 00 in UTF-16LE, and 61 00 00 00 in UTF-32LE.
  const [first, second, third, fourth] = [0, 1, 2, 3].map(
    (offset) => sample.filter((byte, index) => byte === 0 && index % 4 === offset).length / (sample.length / 4),
  ) as [number, number, number, number];
  if (second + third > 1.5 && Math.max(first, fourth) > 0.9) return fourth > first ? "utf-32le" : "utf-32be";
  const [even, odd] = [first + third, second + fourth];
  if (Math.abs(even - odd) < 0.2) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function clean(text: string): string {
  return text
    .replace(/\r\r?\n|\r/g, "\n")
    .replace(COLOUR_CODE, "")
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .replace(/[\0\x1a\u200b\u2060\ufeff]/g, "");
}
