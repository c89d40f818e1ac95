import { LIMITS } from "../../support/limits.js";
import { cut, shorten } from "../../support/text.js";
import { readBox } from "./checkbox.js";
import { BlockEnds, frontMatterLength, type Opening, readOpening } from "./hidden-blocks.js";
import { CODE_INDENT, isRule, type LineStart, type Marker, readLineStart } from "./line-start.js";
import type { Checkbox, Heading, Outline } from "./outline.js";

interface Container extends Marker {
  /** The nearest checkbox at or above this container. */
  checkbox?: Checkbox;
}

interface Paragraph {
  /** Where its lines begin in `outline.prose`. */
  firstProse: number;
  checkbox?: Checkbox;
}

const ATX_HEADING = /^#{1,6}(?=[ \t\u3000]|$)/;
const UNDERLINE = /^(?:=+|-+)$/;
const HTML_BLOCK = /^<\/?(?:details|summary|div|p|table|pre|section|blockquote|h[1-6]|hr|[ou]l|center)(?=[\s/>]|$)/i;

/**
 * Reads block structure line by line, many times faster than micromark, to which a test holds it.
 * It is more lenient on purpose: indentation and HTML hide no list, and a fence that is never closed hides nothing.
 */
export function readOutline(text: string): Outline {
  return new OutlineReader(text.split("\n")).read();
}

class OutlineReader {
  private readonly outline: Outline;
  private readonly blockEnds: BlockEnds;
  private readonly containers: Container[] = [];
  private heading?: Heading;
  private paragraph?: Paragraph;
  /** The line before was a list marker alone, so this one starts the item's text. */
  private itemIsEmpty = false;
  /** A box without text, whose title may stand on a later line. */
  private untitled?: Checkbox;
  private inConflict = false;
  private index = 0;

  constructor(lines: string[]) {
    this.outline = { lines, headings: [], checkboxes: [], prose: [], codeBlocks: [], problems: [] };
    this.blockEnds = new BlockEnds(lines);
  }

  read(): Outline {
    const { lines } = this.outline;
    for (this.index = frontMatterLength(lines); this.index < lines.length; this.index++) {
      let line = lines[this.index] as string;
      if (line === "" && this.skipsEmptyLine()) continue;
      if (line.length > LIMITS.lineLength) {
        this.report("too-large", `only the first ${LIMITS.lineLength} characters of this line were read`);
        line = cut(line, LIMITS.lineLength);
      }
      if (!this.readConflictMarker(line)) this.readLine(line, readLineStart(line));
    }
    return this.outline;
  }

  /** Outside a quote, an empty line only ends the paragraph. So does any that follows another. */
  private skipsEmptyLine(): boolean {
    this.paragraph = undefined;
    this.itemIsEmpty = false;
    return this.outline.lines[this.index - 1] === "" || !this.containers.some(({ kind }) => kind === "quote");
  }

  private readConflictMarker(line: string): boolean {
    if (line.startsWith("<<<<<<<") && /^<{7}(?: |$)/.test(line)) {
      this.report("merge-conflict", "unresolved merge conflict; the tasks of both sides are listed");
      this.inConflict = true;
    } else if (!this.inConflict || !/^(?:={7}|\|{7}|>{7})(?: |$)/.test(line)) return false;
    else if (line[0] === ">") this.inConflict = false;
    this.paragraph = undefined;
    return true;
  }

  private readLine(line: string, start: LineStart): void {
    let { kept, used } = this.matchContainers(start);
    const opened = used === 0 ? start.markers : start.markers.slice(used);
    if (this.itemIsEmpty && opened.length === 0 && readBox(start.text)) kept = this.depth;
    const startsItem = opened.length ? opened.at(-1)?.kind !== "quote" : this.itemIsEmpty && kept === this.depth;
    this.itemIsEmpty = startsItem && opened.length > 0 && !start.text;
    if (kept + opened.length > LIMITS.nesting) {
      this.report("too-deep", `this line is nested more than ${LIMITS.nesting} levels deep, and was not read`);
      return;
    }
    if (this.untitled && start.text && this.readLateTitle(this.untitled, line, start, kept)) return;
    if (this.paragraph && this.continueParagraph(this.paragraph, line, start, opened, kept)) return;
    this.paragraph = undefined;
    if (kept < this.depth) this.containers.length = kept;
    for (const { kind, column, contentColumn } of opened) {
      this.containers.push({ kind, column, contentColumn, checkbox: this.under });
    }
    if (start.text) this.readBlock(start, startsItem);
  }

  /** How many open containers the line stays in, and how many of its quote markers that takes. */
  private matchContainers({ markers, column, text }: LineStart): { kept: number; used: number } {
    let kept = 0;
    let used = 0;
    for (const container of this.containers) {
      const marker = markers[used];
      if (container.kind === "quote") {
        if (marker?.kind !== "quote") break;
        used++;
        // Two columns nest an item, also under "1.", where Markdown asks for three.
      } else if ((marker || text) && (marker?.column ?? column) < container.column + 2) break;
      kept++;
    }
    return { kept, used };
  }

  /** Kiro sometimes writes "- [ ]", and "1. Title" on a line below it. */
  private readLateTitle(checkbox: Checkbox, line: string, { markers, column, text }: LineStart, kept: number): boolean {
    this.untitled = undefined;
    const isInside = kept === this.depth && this.under === checkbox;
    if (!isInside || markers.some(({ kind }) => kind !== "number") || readBox(text) || startsBlock(text)) return false;
    checkbox.text = line.trim();
    this.paragraph = { firstProse: this.outline.prose.length, checkbox };
    this.addProse(checkbox.text, column, false, true);
    return true;
  }

  private continueParagraph(
    open: Paragraph,
    line: string,
    start: LineStart,
    opened: readonly Marker[],
    kept: number,
  ): boolean {
    let { text } = start;
    if (opened.length) {
      // A wrapped line may start with "2024. ", since only "1." interrupts a paragraph.
      const mayBeText = opened[0]?.kind === "number" && kept === this.depth && opened === start.markers;
      if (!mayBeText || !open.checkbox || readBox(text) || /^\s*1[.)]/.test(line)) return false;
      text = line.trim();
    } else if (!text) return false;
    else if (this.depth === 0 && start.column < CODE_INDENT && UNDERLINE.test(text)) {
      const lines = this.outline.prose.splice(open.firstProse);
      this.addHeading(lines[0]?.line ?? this.index, text[0] === "=" ? 1 : 2, lines.map(({ text }) => text).join(" "));
      this.paragraph = undefined;
      return true;
    } else if (startsBlock(text)) return false;
    if (open.checkbox) open.checkbox.text += open.checkbox.text ? ` ${text}` : text;
    this.addProse(text, start.column, false, open.checkbox !== undefined);
    return true;
  }

  private readBlock({ text, column }: LineStart, startsItem: boolean): void {
    const box = startsItem ? readBox(text) : undefined;
    if (box) {
      const { mark, starred } = box;
      const checkbox = {
        line: this.index + 1,
        column,
        mark,
        starred,
        text: box.text,
        heading: this.heading,
        parent: this.under,
      };
      (this.containers.at(-1) as Container).checkbox = checkbox;
      this.outline.checkboxes.push(checkbox);
      this.untitled = box.text ? undefined : checkbox;
      this.paragraph = { firstProse: this.outline.prose.length, checkbox };
      return;
    }
    const opening = readOpening(text, column);
    if (opening) {
      this.skipHiddenBlock(opening, text);
      return;
    }
    const hashes = text[0] === "#" && !startsItem && column < CODE_INDENT ? ATX_HEADING.exec(text)?.[0] : undefined;
    if (hashes) {
      this.addHeading(this.index + 1, hashes.length, text.slice(hashes.length).replace(/\s#+$/, "").trim());
      if (this.containers[0]?.kind !== "quote") this.containers.length = 0;
    } else if (!isRule(text)) {
      if (!startsBlock(text)) this.paragraph = { firstProse: this.outline.prose.length };
      this.addProse(text, column, startsItem, false);
    }
  }

  private skipHiddenBlock(opening: Opening, text: string): void {
    if (opening.kind === "comment" && opening.closes(text)) return;
    const end = this.blockEnds.find(opening, this.index, this.containers);
    if (end === undefined) {
      this.report(`unclosed-${opening.kind}`, `this ${opening.kind} is never closed, so what follows is read as text`);
      return;
    }
    if (opening.kind === "fence") {
      this.outline.codeBlocks.push({
        line: this.index + 1,
        endLine: end + 1,
        heading: this.heading,
        under: this.under,
      });
    }
    this.index = end;
  }

  private addHeading(line: number, level: number, text: string): void {
    let parent = this.heading;
    while (parent && parent.level >= level) parent = parent.parent;
    this.heading = { line, level, text: shorten(text, LIMITS.headingLength), parent };
    this.outline.headings.push(this.heading);
  }

  private addProse(text: string, column: number, startsItem: boolean, wrapped: boolean): void {
    const { heading, under } = this;
    this.outline.prose.push({ line: this.index + 1, column, text, heading, under, startsItem, wrapped });
  }

  private report(code: string, message: string): void {
    this.outline.problems.push({ code, line: this.index + 1, message });
  }

  private get depth(): number {
    return this.containers.length;
  }

  private get under(): Checkbox | undefined {
    return this.containers.at(-1)?.checkbox;
  }
}

/** Whether the text ends a paragraph instead of continuing it. */
function startsBlock(text: string): boolean {
  switch (text[0]) {
    case "#":
      return ATX_HEADING.test(text);
    case "<":
      return text.startsWith("<!--") || HTML_BLOCK.test(text);
    case "|":
      return text.endsWith("|");
    case "`":
    case "~":
      return readOpening(text, 0) !== undefined;
    default:
      return isRule(text);
  }
}
