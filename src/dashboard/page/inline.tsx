import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import type { ComponentChild, JSX } from "preact";
import { getOrCreate } from "../../support/collections.js";
import { printable, shorten } from "../../support/text.js";

const NOT_INLINE = [
  "blockQuote",
  "codeFenced",
  "codeIndented",
  "definition",
  "headingAtx",
  "htmlFlow",
  "htmlText",
  "list",
  "thematicBreak",
];
const OPTIONS = {
  extensions: [gfmStrikethrough({ singleTilde: false }), { disable: { null: NOT_INLINE } }],
  mdastExtensions: [gfmStrikethroughFromMarkdown()],
};
const TAGS = { strong: "strong", emphasis: "em", delete: "del" } as const;
const MOST_SIGNS = 200;

const parsed = new Map<string, Nodes>();

/** A repository's text with its inline Markdown. It becomes text nodes only: HTML shows as typed, and links as their words. */
export function Inline({ text }: { text: string }): JSX.Element {
  const safe = shorten(printable(text), 3000);
  const signs = safe.match(/[*_`~[\]\\&]/g)?.length ?? 0;
  // The parser is slow on a long tangle of signs, and needless without any.
  if (signs === 0 || signs > MOST_SIGNS) return <>{safe}</>;
  return <>{render(getOrCreate(parsed, safe, () => fromMarkdown(safe, OPTIONS)))}</>;
}

function render(node: Nodes): ComponentChild {
  if (node.type === "inlineCode") return <code>{node.value}</code>;
  if (node.type === "image") return node.alt;
  if (!("children" in node)) return "value" in node ? node.value : " ";
  const Tag = TAGS[node.type as keyof typeof TAGS];
  const children = node.children.map(render);
  return Tag ? <Tag>{children}</Tag> : children;
}
