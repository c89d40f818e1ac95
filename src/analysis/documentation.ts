import { readOutline } from "../lists/markdown/read-outline.js";
import { shorten } from "../support/text.js";
import type { Inventory } from "./inventory.js";
import { asMarkdown } from "./readme.js";
import type { Report } from "./report.js";

const DOCUMENT = /\.(?:md|mdx|markdown|rst|adoc|asciidoc)$/i;
/** Most important first. */
const RANKS = [
  /^readme\.\w+$/i,
  /^(?:docs?\/|\.github\/)?(?:architecture|design|contributing|develop(?:ment|ing)|getting[-_]started|quick[-_]?start|install(?:ation)?|usage|api|testing)\.\w+$/i,
  /^docs?\/(?:readme|index)\.\w+$/i,
  /^(?!licen[cs]e|code.of.conduct|change|history|third.party|claude\.|agents\.|gemini\.)[^/]+$/i,
  /^docs?\/[^/]+$/i,
  /^(?!specs\/|openspec\/)(?:[^/]+\/){0,2}(?:readme\.\w+)$|^[^/]+$/i,
  /(?:^|\/)docs?\//i,
  /^(?!specs\/|openspec\/)/,
];
/** Only these are opened for their title. */
const MOST_TITLES = 30;

export async function documentationOf(inventory: Inventory): Promise<Pick<Report, "documentation" | "documents">> {
  const own = new Set(inventory.ownMatching(DOCUMENT));
  const rankOf = (path: string): number => {
    const rank = own.has(path) || path.startsWith(".github/") ? RANKS.findIndex((rank) => rank.test(path)) : -1;
    return rank < 0 ? RANKS.length : rank;
  };
  const documentation = inventory
    .matching(DOCUMENT)
    .filter((path) => inventory.sizes().has(path) || /^\.github\/(?:readme|contributing|security)\./i.test(path))
    .map((path) => ({ path, rank: rankOf(path) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ path }) => path);
  const documents: Report["documents"] = [];
  for (const path of documentation.slice(0, MOST_TITLES))
    documents.push({ path, title: titleOf(path, await inventory.peekProse(path, 2048)) });
  return { documentation, documents };
}

function titleOf(path: string, start: string): string | null {
  const text = asMarkdown(path, start);
  const declared =
    /^---\n(?:.*\n){0,20}?title: *["']?([^"'\n]+)/.exec(text)?.[1] ?? /<h1[^<>]*>([^<>]+)<\/h1>/i.exec(text)?.[1];
  const { headings, prose } = readOutline(text.startsWith("# ") ? (text.split("\n", 1)[0] as string) : text);
  // A small heading opens a section when it follows some text or has others like it. OpenSpec's files begin with one.
  const isTitle = ({ level, line }: (typeof headings)[number]): boolean =>
    level === 1 ||
    (!path.startsWith("openspec/") &&
      (level === 2 || line < (prose[0]?.line ?? Infinity)) &&
      headings.slice(1).every((other) => other.level > level));
  const first = headings.slice(0, 1).find(isTitle);
  const heading = declared ?? first?.text;
  const plain = heading
    ?.replace(/(?<!\\)(?:!\[[^[\]]*\]\([^()]*\)|<[^<>]*>|\*\*)/g, "")
    .replace(/(?<!\\)\[([^[\]]*)\]\([^()]*\)/g, "$1")
    // A backslash escapes the sign after it, except in code.
    .replace(/\\([!-/:-@[-`{-~])|`([^`]*)`|`/g, "$1$2")
    .trim();
  return plain ? shorten(plain, 120) : null;
}
