import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { count } from "../support/collections.js";

interface CodePage {
  name: string;
  /** What chardet calls it. */
  detectedAs: string;
  /** Matches the characters beyond ASCII that everyday text in this code page consists of. */
  usual: RegExp;
}

/** A few accented letters amid ASCII ones, and typographic signs. */
const latin = (letters: string): RegExp =>
  new RegExp(`(?<![^\\0-\\x7f“„«‘¿¡’]{2})[${letters}](?![^\\0-\\x7f”“»’…]{2})|[“”„‘’«»–—…€£°•©®™§×·¿¡]`, "g");
const CYRILLIC = /(?<![A-Za-z])(?:[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+|[А-ЯЁІЇЄҐ](?![А-яЁё]))(?![A-Za-zА-ЯЁ])|[«»–—№…]/g;
const HAN = /[\u4e00-\u9fff\u3000-\u303f\uff01-\uff5e“”—…]/g;
const JAPANESE = /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g;

// In the order that settles a tie. Node's own decoder misreads windows-1252 and CP949.
const CODE_PAGES: CodePage[] = [
  { name: "windows-1252", detectedAs: "windows-1252", usual: latin("À-ÏÑ-ÖØ-Üß-ïñ-öø-üœŒ") },
  { name: "windows-1251", detectedAs: "windows-1251", usual: CYRILLIC },
  { name: "shift_jis", detectedAs: "Shift_JIS", usual: JAPANESE },
  { name: "gb18030", detectedAs: "GB18030", usual: HAN },
  { name: "cp949", detectedAs: "EUC-KR", usual: /[\uac00-\ud7a3]/g },
  { name: "big5", detectedAs: "Big5", usual: HAN },
  { name: "euc-jp", detectedAs: "EUC-JP", usual: JAPANESE },
  { name: "koi8-r", detectedAs: "KOI8-R", usual: CYRILLIC },
  { name: "windows-1250", detectedAs: "windows-1250", usual: latin("\u0100-\u017fÁÉÍÓÚÝáâäéíîóôöúüý") },
];

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding as iconv.Encoding);
}

/** Decodes bytes that are not UTF-8. In a UTF-8 file with a few pasted lines, only those lines are guessed at. */
export function decodeLegacy(bytes: Buffer): { text: string; encoding: string } {
  const lines = bytes.toString("latin1").split("\n");
  const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");
  const beyondAscii = lines.filter((line) => /[\x80-\xff]/.test(line));
  const broken = new Set(beyondAscii.filter((line) => !isUtf8(bytesOf(line))));
  const encoding = guessCodePage(bytesOf([...broken].join("\n").slice(0, 8192)));
  const mostlyUtf8 = count(beyondAscii, (line) => broken.has(line)) * 2 <= beyondAscii.length;
  if (!mostlyUtf8) return { text: decodeAs(bytes, encoding), encoding };
  const text = lines.map((line) => (broken.has(line) ? decodeAs(bytesOf(line), encoding) : bytesOf(line).toString()));
  return { text: text.join("\n"), encoding };
}

/** chardet alone goes wrong on a short file that is mostly ASCII, so it only chooses among the plausible pages. */
function guessCodePage(sample: Buffer): string {
  const repeated = Buffer.concat(Array(Math.ceil(2048 / sample.length)).fill(sample));
  const confidence = new Map(chardet.analyse(repeated).map(({ name, confidence }) => [name as string, confidence]));
  const scored = CODE_PAGES.map((page) => {
    const text = decodeAs(sample, page.name);
    const usual = (text.match(page.usual) ?? []).join("").length;
    const plausibility = usual / (text.replace(/[\0-\x7f]/g, "").length || 1);
    return { page, score: plausibility + (confidence.get(page.detectedAs) ?? 0) / 400 };
  });
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).page.name;
}
