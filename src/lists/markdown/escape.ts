import { printable, shorten } from "../../support/text.js";

const ACTIVE_SIGN = new RegExp(
  [
    /[\\`*[\]|~]/,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u, // "_a_", but not "a_b"
    /^[#>+=-]/, // the start of a heading, a quote or a list
    /(?<=^\d+)[.)](?= |$)/, // the dot of "1. a"
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

/** A repository's text as Markdown that shows just that text: no HTML, link, image, or break in a table. */
export function escaped(text: string, length = 300): string {
  return shorten(printable(text), length)
    .trim()
    .replace(ACTIVE_SIGN, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;");
}

/** A path or command as inline code, or as escaped text where it holds a sign that code cannot hold safely. */
export function code(text: string): string {
  return /[`|]|<(?![=\d ])/.test(text) || !text.trim() ? escaped(text) : `\`${shorten(printable(text), 200)}\``;
}

/** A task's title with its inline code, bold and italics, but without HTML, links or images. */
export function inertTitle(title: string): string {
  const parts = printable(title).split(/(?<![`\\])(`[^`<]+`)(?!`)/);
  const inert = (text: string): string => text.replace(/[\\`[\]]/g, "\\$&").replaceAll("<", "&lt;");
  return parts.map((part, index) => (index % 2 ? part : inert(part))).join("");
}

export function table(header: string[], rows: string[][]): string[] {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
}
