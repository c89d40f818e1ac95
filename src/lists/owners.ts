import { getOrCreate } from "../support/collections.js";
import { binarySearch } from "./binary-search.js";
import type { Entry } from "./entry.js";
import type { Checkbox, Heading, ProseLine } from "./markdown/outline.js";

/** Finds the task that a piece of Markdown belongs to. Results are positions in the list of tasks. */
export class Owners {
  private readonly entries: readonly Entry[];
  /** By line, since a number is a quicker key than an object. */
  private readonly positions = new Map<number, number>();
  private readonly paragraphs = new Map<Heading | undefined, ProseLine[]>();
  private hasHeadings = false;
  private hasLines = false;

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
    let position = 0;
    for (const entry of entries) {
      this.positions.set(entry.node.line, position++);
      if (entry.kind === "paragraph") getOrCreate(this.paragraphs, entry.heading, () => []).push(entry.node);
      this.hasHeadings ||= entry.kind === "heading";
      this.hasLines ||= entry.kind === "paragraph" || entry.kind === "row";
    }
  }

  /** Undefined for a line that is a task itself. */
  ofLine(line: ProseLine): number | undefined {
    if (line.under) return this.nearest(line.under) ?? this.ofHeading(line.heading);
    if (this.hasLines && this.positions.has(line.line)) return undefined;
    return this.ofParagraphAbove(line) ?? this.ofHeading(line.heading);
  }

  parentOf(position: number): number | undefined {
    const entry = this.entries[position] as Entry;
    if (entry.kind !== "box") return this.ofHeading(entry.heading);
    const inParagraph = entry.prefix.id === undefined ? this.ofParagraphAbove(entry.node) : undefined;
    return this.nearest(entry.node.parent) ?? inParagraph ?? this.ofHeading(entry.heading);
  }

  ofHeading(heading: Heading | undefined): number | undefined {
    return this.hasHeadings ? this.nearest(heading) : undefined;
  }

  private nearest(node: Checkbox | Heading | undefined): number | undefined {
    return node && (this.positions.get(node.line) ?? this.nearest(node.parent));
  }

  /** A paragraph task reaches to the next one, or to the next heading. */
  private ofParagraphAbove({ heading, line }: Checkbox | ProseLine): number | undefined {
    const paragraphs = this.paragraphs.size ? this.paragraphs.get(heading) : undefined;
    const above = paragraphs?.[binarySearch(paragraphs, (paragraph) => paragraph.line < line) - 1];
    return above && this.positions.get(above.line);
  }
}
