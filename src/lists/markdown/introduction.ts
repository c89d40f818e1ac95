import type { Nodes, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { frontMatterLength } from "./hidden-blocks.js";

export interface Introduction {
  title?: string;
  description?: string;
}

/** micromark is slow on long runs of brackets, stars and nested quotes, and no introduction has such a line. */
const TANGLED_LINE = /^[ >*+-]{60}|(?:[[\]*_<`][^[\]*_<`]*){150}/;
/** They say nothing, and links are what micromark spends most time on. */
const BADGES = /^\[?!\[.*\)\s*$/;
const COMMANDS = /\b(?:sudo \w|git clone |apt(?:-get)? install |export PATH=)/;
const NOT_ABOUT_THE_PROJECT =
  /^\W*(?:table of )?contents|install|getting started|quick ?start|setup|usage|requirements|prerequisites|licen[cs]e|contribut|^important!|^\W*(?:news|announcements?|what's new|changelog)$|badges|sponsors|目[录錄次]|安[装裝]|快速[开開]始|[许許]可|ライセンス|インストール|セットアップ|설치/i;

/** The whole heading, since "Build tools for sailors" may be a tagline. */
const HOW_TO =
  /^\P{L}*(?:(?:local )?develop(?:ment|ing)(?: server)?|build(?:ing)?|run(?:ning)?(?: locally| the \w+| tests)?|test(?:s|ing)?|deploy(?:ment|ing)?|configuration|(?:available )?(?:scripts|commands)|how to .*|learn more|troubleshooting|credits|authors?)\P{L}*$/iu;
const LOCAL_ADDRESS = /\b(?:localhost|127\.0\.0\.1):\d/;

/** Deeper than any heading, so that the next section ends them. */
const SETUP_NOTES = 7;
const ADVERTISEMENT = /special thanks|sponsored by|[?&;]utm_(?:source|campaign)=/i;
const SECTION_NAME =
  /^\W*(?:(?:project|product|key) )?(?:features|overview|introduction|about(?: (?:the|this) \w+)?|description|summary|documentation|readme)\W*$/i;
const FEWEST_LETTERS = 8;
/** "Version: 1.0", "Read this in other languages:" */
const LABEL =
  /^[^\p{L}]{0,3}(?:version|status|last updated|date|author|created|note|warning|language|languages|read this in)\b[^.]{0,20}[:：]/iu;
const NOTICE =
  /^(?:⚠|🚧|❗|🚨)|^\P{L}{0,3}(?:work in progress|under construction|deprecated|disclaimer|we(?:'re| are) \w+ to announce|important:)/iu;

/** The last words of "It tracks time. It can:", which belong to the list below. */
const LEAD_IN = /(?<=[。！])[^。！]{1,60}[:：]$|(?<=[.!]) [^.!]{1,60}:$/;

/** A document's title and first real paragraph as plain text, past badges, logos and tables of contents. */
export function introductionOf(markdown: string): Introduction {
  const all = markdown.split("\n");
  const lines = all
    .slice(frontMatterLength(all))
    .filter((line) => line.length < 4000 && !BADGES.test(line) && !TANGLED_LINE.test(line.slice(0, 1000)));
  // Most introductions are in the first lines, and micromark's time grows with its input.
  let found: Introduction = {};
  for (const length of [250, 1500, 10_000]) {
    const start = startOf(lines, length);
    found = readBlocks(fromMarkdown(start).children);
    const hasTitleFurtherOn = !found.title && lines.some((line) => /^# |^===|<h1/.test(line));
    if (start.length < length || (found.description && !hasTitleFurtherOn)) break;
  }
  return found;
}

/** Whole paragraphs, until `length` is reached. */
function startOf(lines: string[], length: number): string {
  const text = lines.join("\n");
  const end = text.indexOf("\n\n", length);
  return text.slice(0, Math.min(end < 0 ? text.length : end, length + 3000));
}

function readBlocks(blocks: RootContent[]): Introduction {
  const found: Introduction = {};
  /** The level of the heading whose section, with its subsections, is about something else. */
  let skippedLevel = 0;
  let inContents = false;
  let headings = 0;
  for (const block of blocks) {
    if (block.type === "heading") {
      const text = plainText(block);
      if (
        headings++ === 0 &&
        (block.depth === 1 || !found.description) &&
        !NOT_ABOUT_THE_PROJECT.test(text) &&
        !SECTION_NAME.test(text)
      )
        found.title ??= text || undefined;
      inContents = /contents|目[录錄次]/i.test(text);
      // Amid setup notes, "# Install the SDK" is a shell comment.
      if (!skippedLevel || (block.depth <= skippedLevel && (block.depth > 1 || skippedLevel < SETUP_NOTES)))
        skippedLevel = block.depth > 1 && (NOT_ABOUT_THE_PROJECT.test(text) || HOW_TO.test(text)) ? block.depth : 0;
    } else if (block.type === "html") {
      const html = block.value.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
      const title = textOfHtml(/<h1[^<>]*>([\s\S]*?)<\/h1>/i.exec(html)?.[1] ?? "");
      if (title && headings++ === 0) found.title = title;
      const rest = html
        .replace(/<(h1|summary|script|style|table|[ou]l)\b[\s\S]*?<\/\1>/gi, "")
        .split(/<\/(?:p|h\d|div)>/i);
      const prose = rest.find((part) => isProse(textOfHtml(part), textOfHtml(part.replace(/<a\b[\s\S]*?<\/a>/gi, ""))));
      if (prose && !skippedLevel && !ADVERTISEMENT.test(html)) found.description ??= textOfHtml(prose);
    } else if (inContents && block.type === "list") skippedLevel = 0;
    else if (!skippedLevel) {
      const paragraph = block.type === "blockquote" ? block.children[0] : block;
      if (paragraph?.type !== "paragraph") continue;
      const text = plainText(paragraph).replace(LEAD_IN, "");
      // Setup notes without a heading go on to the next heading.
      if (COMMANDS.test(text)) skippedLevel = SETUP_NOTES;
      else if (isProse(text, plainText(paragraph, false))) found.description ??= text;
    }
  }
  return found;
}

/** Not a single word, a row of links, a table, an alert, an unresolved badge, or a label such as "Version: 1.0" or "Run this:". */
function isProse(text: string, withoutLinks: string): boolean {
  const letters = withoutLinks.replace(/https?:\/\/\S+|[^\p{L}]/gu, "");
  // A Chinese, Japanese or Korean character says about as much as three letters.
  const weight = letters.length + 2 * (letters.match(/[\u3040-\ud7ff]/g)?.length ?? 0);
  return (
    weight >= FEWEST_LETTERS &&
    !LABEL.test(text) &&
    !NOTICE.test(text) &&
    !(text.length < 120 && LOCAL_ADDRESS.test(text)) &&
    !/^(?:\||\[!|!\[|[!-~]+$)/.test(text) &&
    !(text.length < 60 && /[:：]$| \| /.test(text) && !/ is an? /.test(text))
  );
}

function plainText(node: Nodes, withLinks = true): string {
  const textOf = (part: Nodes): string => {
    if (part.type === "html" || (!withLinks && (part.type === "link" || part.type === "linkReference"))) return "";
    if (part.type === "break") return " ";
    return "value" in part ? part.value : "children" in part ? part.children.map(textOf).join("") : "";
  };
  return textOf(node).replace(/\s+/g, " ").trim();
}

function textOfHtml(html: string): string {
  const text = html
    .replace(/<br ?\/?>/gi, " ")
    .replace(/<[^<>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();
  // Through the parser once more, for entities and for Markdown inside the HTML.
  return text && plainText(fromMarkdown(text));
}
