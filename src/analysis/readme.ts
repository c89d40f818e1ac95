import { markdownFromAsciidoc } from "../lists/markdown/from-asciidoc.js";
import { markdownFromRst } from "../lists/markdown/from-rst.js";
import type { Inventory } from "./inventory.js";

const PLACES = [
  /^readme\.(?:md|markdown|mdx)$/i,
  /^readme(?:\.(?:rst|adoc|asciidoc|txt))?$/i,
  /^readme[._-][^/]*\.(?:md|rst|adoc)$/i,
  /^(?:\.github|docs)\/readme\.(?:md|rst|adoc)$/i,
];

const INDEX_OF_DOCUMENTS = /^# .*(?:\bdocs\b|\bdocument|\bindex\b|文[档檔]|ドキュメント|문서)/im;

export function asMarkdown(path: string, text: string): string {
  if (/\.(?:md|markdown|mdx)$/i.test(path)) return text;
  if (/\.(?:adoc|asciidoc)$/i.test(path)) return markdownFromAsciidoc(text);
  // In plain text, a short first line on its own is the title.
  return markdownFromRst(text).replace(/^([\p{L}\p{N}][^\n]{0,58}[^\n.])\n\n(?=\S)/u, "# $1\n\n");
}

/** The project's README as Markdown, or "". */
export async function readmeOf(inventory: Inventory): Promise<string> {
  const candidates = inventory.matching(/^(?:\.github\/|docs\/)?readme/i);
  const [path] = PLACES.flatMap((place) => candidates.filter((path) => place.test(path)));
  if (!path) return "";
  const readme = asMarkdown(path, (await inventory.parsed(path, String)) ?? (await inventory.peekProse(path, 65_536)));
  return /^docs\//i.test(path) && INDEX_OF_DOCUMENTS.test(readme.slice(0, 500)) ? "" : readme;
}
