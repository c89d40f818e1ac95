import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { count } from "../../support/collections.js";

interface CodePage {
  name: string;
  /** What chardet calls it. */
  detectedAs: string;
  /** Matches the characters beyond ASCII that make sense where they stand. */
  possible: RegExp;
  /** Matches those that everyday text is full of. */
  frequent: RegExp;
}

/** A few accented letters amid ASCII ones, and typographic signs. */
function latin(letters: string): Pick<CodePage, "possible" | "frequent"> {
  const letter = String.raw`[^\0-\x7f“”„‘’«»¿¡…]`;
  const possible = new RegExp(`(?<!${letter}{2})[${letters}](?!${letter}{2})|[“”„‘’«»–—…€£°•©®™§×·¿¡]`, "g");
  return {
    possible,
    frequent: new RegExp(`(?<=[A-Za-z])[${letters}]{1,2}|[${letters}]{1,2}(?=[A-Za-z])|(?<= )[àé–—€](?=\\s)`, "g"),
  };
}

/** A single character glued to a Latin word is what an accented letter turns into: "J黵gen". */
function asian(range: string, frequent: string): Pick<CodePage, "possible" | "frequent"> {
  const possible = new RegExp(
    `[${range}]{2,}|(?<![A-Za-z])[${range}](?![A-Za-z])|[\u3000-\u303f\uff01-\uff5e“”—…]`,
    "g",
  );
  return { possible, frequent: new RegExp(`[${frequent}]`, "g") };
}

const CYRILLIC = {
  possible: /(?<![A-Za-z\u0400-\u04ff])(?:[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+|[А-ЯЁІЇЄҐ]+)(?![A-Za-z\u0400-\u04ff])|[«»–—№…]/g,
  frequent: /[оеаинтсрвлкмдпуяыь]/g,
};
const JAPANESE = asian(
  "\u3040-\u30ff\u4e00-\u9fff",
  "\u3041-\u30fc作成実装追加削除修正確認設定画面機能更新管理登録検索表示処理認証",
);
const SIMPLIFIED =
  "的一是不了在有中为上个和用到时要以出会可发对生能而得于下自之后作里行所家种事成方多经法如同现当没动面起看定天分进部其主理本前开实日无力机使第全文加数据表户登录测试创建添删除修改更新页接口功配置文档务项目验证设计优化错误查询支持模块组件服署编写检完善集系统管请求";
const TRADITIONAL =
  "的一是不了在有中為上個和用到時要以出會可發對生能而得於下自之後作裡行所家種事成方多經法如同現當沒動面起看定天分進部其主理本前開實日無力機使第全文加數資料表者戶登入測試立建增刪除修改更新頁介口功配置文件務項目驗證設計優化錯誤查詢支援模組元服署編寫檢完善整系統管請求";
const HANGUL =
  "이다의는에을를하고가지기한로서사자리스정수대인어도시나아해만들용화면그추생성작구현테트배포설데터베문삭제변경확검증관및능개발일오류처";

// In the order that settles a tie. Node's own decoder misreads windows-1252 and CP949.
const CODE_PAGES: CodePage[] = [
  { name: "windows-1252", detectedAs: "windows-1252", ...latin("À-ÏÑ-ÖØ-Üß-ïñ-öø-üœŒ") },
  { name: "windows-1251", detectedAs: "windows-1251", ...CYRILLIC },
  { name: "shift_jis", detectedAs: "Shift_JIS", ...JAPANESE },
  { name: "gb18030", detectedAs: "GB18030", ...asian("\u4e00-\u9fff", SIMPLIFIED) },
  { name: "cp949", detectedAs: "EUC-KR", ...asian("\uac00-\ud7a3", HANGUL) },
  { name: "big5", detectedAs: "Big5", ...asian("\u4e00-\u9fff", TRADITIONAL) },
  { name: "euc-jp", detectedAs: "EUC-JP", ...JAPANESE },
  { name: "koi8-r", detectedAs: "KOI8-R", ...CYRILLIC },
  { name: "cp866", detectedAs: "IBM866", ...CYRILLIC },
  { name: "windows-1250", detectedAs: "windows-1250", ...latin("\u0100-\u017fÁÉÍÓÚÝáâäéíîóôöúüý") },
];

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding as iconv.Encoding);
}

const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

/** Decodes bytes that are not UTF-8. In a UTF-8 file with a pasted line or a stray byte, only those are guessed at. */
export function decodeLegacy(bytes: Buffer): { text: string; encoding: string } {
  const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");
  const pieces = bytes.toString("latin1").split(/^/m).flatMap(withStrayBytesApart);
  const beyondAscii = pieces.filter((piece) => /[\x80-\xff]/.test(piece));
  const broken = new Set(beyondAscii.filter((piece) => !isUtf8(bytesOf(piece))));
  const encoding = guessCodePage(bytesOf([...broken].join("\n").slice(0, 8192)));
  const mostlyUtf8 = count(beyondAscii, (piece) => broken.has(piece)) * 2 <= beyondAscii.length;
  if (!mostlyUtf8) return { text: decodeAs(bytes, encoding), encoding };
  const text = pieces.map((piece) =>
    broken.has(piece) ? decodeAs(bytesOf(piece), encoding) : bytesOf(piece).toString(),
  );
  return { text: text.join(""), encoding };
}

/** Splits a line that is UTF-8 but for one byte. A line in a code page has many that are not. */
function withStrayBytesApart(line: string): string[] {
  const masked = line.replace(UTF8_SEQUENCES, (sequence) => "u".repeat(sequence.length));
  const at = masked.search(/[\x80-\xff]/);
  const isStray =
    at >= 0 && !/[\x80-\xff]/.test(masked.slice(at + 1)) && masked !== line && !/[\x80-\xff]/.test(line[at + 1] ?? "");
  return isStray ? [line.slice(0, at), line.slice(at, at + 1), line.slice(at + 1)] : [line];
}

/** chardet alone goes wrong on a short file that is mostly ASCII, so it only settles near ties. */
function guessCodePage(sample: Buffer): string {
  const repeated = Buffer.concat(Array(Math.ceil(2048 / sample.length)).fill(sample));
  const confidence = new Map(chardet.analyse(repeated).map(({ name, confidence }) => [name as string, confidence]));
  const scored = CODE_PAGES.map((page) => {
    const text = decodeAs(sample, page.name);
    const share = (pattern: RegExp): number =>
      (text.match(pattern) ?? []).join("").length / (text.replace(/[\0-\x7f]/g, "").length || 1);
    return {
      page,
      score: share(page.possible) + share(page.frequent) / 2 + (confidence.get(page.detectedAs) ?? 0) / 2000,
    };
  });
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).page.name;
}
