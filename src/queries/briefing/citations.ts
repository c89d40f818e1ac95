// Reads what a task cites. For example:
//
//   "[US1] Render it (FR-002)"              US-1 and FR-2
//   "_Requirements: 2.2, 7.1-7.4_"          2.2, and the range from 7.1 to 7.4

/** "FR-002" is { prefix: "FR", number: "2" }. A requirement that has only a number has no prefix. */
export interface Id {
  prefix: string;
  number: string;
}

export interface Citation extends Id {
  written: string;
  /** The last number of a range. */
  through?: string;
  /** It is surely meant as a citation, which "SHA-256" is not. */
  isCertain: boolean;
}

export const STORY = "US";
export const STORY_WORD = [
  "(?:user[ -])?stor(?:y|ies)|hist[oó]ria(?: d[eo] usu[aá]rio)?|(?:récit|histoire) utilisateur|storia utente",
  "(?:пользовательская )?история|用[户戶]故事|使用者故事|ユーザー?ストーリー|사용자 ?스토리",
].join("|");
export const REQUIREMENT_WORD = [
  "req(?:uirements?|s?\\.?)|requisit(?:os?|i)|requerimientos?|exigences?|anforderung(?:en)?|vereisten?|wymagani[ae]",
  "gereksinim(?:ler)?|yêu cầu|требовани[ея]|вимог[аи]|需求|要件|要求|요구 ?사항",
].join("|");
/** "7", "7.1", "012a" */
export const NUMBER = String.raw`\d{1,4}(?:\.\d{1,3}){0,3}[a-z]?(?![A-Za-z\d])`;
/** "FR-", "REQ-MCP-", "US" */
export const PREFIX = "[A-Z]{1,8}(?:-[A-Z]{1,8}){0,3}-?";

const USUAL_PREFIX = /^(?:N?FR|SC|REQ(?:-.*)?|US)$/;
/** Few prefixes need no hyphen: "S3" is a product, "P1" a priority and "T014" another task. */
const CITED_PREFIX = /-|^(?:N?FR|SC|REQ|US|A[CS]|R)$/;
const WORD_BEFORE = new RegExp(
  `(?<![a-z])(?:(${STORY_WORD})|${REQUIREMENT_WORD})[*_ ]{0,3}([:：]?)[*_ #[\\x60]{0,5}$`,
  "i",
);
const LONGEST_WORD = 40;
const MENTION = new RegExp(String.raw`(?<![A-Za-z\d]|\d\.(?=\d))(${PREFIX})?(${NUMBER})`, "g");
/** "7.1-7.4", "FR-001 through FR-004" */
const RANGE_SIGN = /^[*`]{0,2} ?(?:[-–~〜～]|\.{2,3}|…|through|thru|to|bis|à) ?[*`]{0,2}$/;
/** "2.2, 9.1", "2.2 (errors) and 9.1", "`1.1` - login, `2.2`" */
const LIST_SIGN =
  /^[*`]{0,2}(?: ?\([^()]{0,80}\)| [-–—] [^,\d\n]{1,60}(?=,))? ?(?:[,，、;/&+]|,? ?and|y|e|et|und|и) ?[*`]{0,2}$/;

export function readId(prefix: string, number: string): Id {
  return { prefix: prefix.replace(/-$/, ""), number: number.replace(/(?<!\d)0+(?=\d)/g, "") };
}

export function readCitations(text: string): Citation[] {
  const citations: Citation[] = [];
  let last: { citation: Citation; end: number; isListed: boolean } | undefined;
  for (const { 0: written, 1: prefix = "", 2: number = "", index } of text.matchAll(MENTION)) {
    const id = readId(prefix, number);
    const gap = text.slice(last?.end, index);
    const end = index + written.length;
    // "1.1-3" ends at 1.3.
    if (last && !prefix && !number.includes(".") && /^[-–]$/.test(gap))
      id.number = last.citation.number.replace(/[^.]+$/, id.number);
    // In "FR-001 - 3 retries", the 3 ends no range.
    const endsRange = prefix ? id.prefix === last?.citation.prefix : last?.isListed || gap !== " - ";
    if (last && endsRange && RANGE_SIGN.test(gap) && compareNumbers(last.citation.number, id.number) < 0) {
      last.citation.through = id.number;
      last.citation.written += gap + written;
      last.end = end;
      continue;
    }
    const [word, story, colon] = WORD_BEFORE.exec(text.slice(Math.max(0, index - LONGEST_WORD), index)) ?? [];
    // "FR-001/002" and "FR-001, 002" go on, but "FR-001, 3 retries" does not.
    const before =
      last && LIST_SIGN.test(gap) && (last.isListed || gap === "/" || number[0] === "0") ? last : undefined;
    if (!word && (prefix ? !CITED_PREFIX.test(prefix) && !before?.isListed : !before)) continue;
    const isListed = Boolean(word ?? before?.isListed);
    if (!prefix) id.prefix = story ? STORY : word ? "" : (before?.citation.prefix ?? "");
    const isCertain =
      Boolean(colon || (word && !story && number.includes("."))) ||
      USUAL_PREFIX.test(id.prefix) ||
      (before?.citation.isCertain ?? false);
    const citation = { ...id, written: prefix || !id.prefix ? written : `${story ?? id.prefix} ${written}`, isCertain };
    citations.push(citation);
    last = { citation, end, isListed };
  }
  return citations;
}

/** "7.9" comes before "7.10". */
export function compareNumbers(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}
