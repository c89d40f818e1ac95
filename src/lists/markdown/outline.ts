import type { Problem } from "../../support/diagnostic.js";
import type { Box } from "./checkbox.js";

export interface Heading {
  line: number;
  level: number;
  text: string;
  parent?: Heading;
}

/** A list item that starts with a checkbox. Its text is its whole first paragraph. */
export interface Checkbox extends Box {
  line: number;
  /** Where its box begins. */
  column: number;
  heading?: Heading;
  /** The nearest checkbox that it is nested in. */
  parent?: Checkbox;
}

/** Any other line of text, without its quote and list markers. */
export interface ProseLine {
  line: number;
  /** Where its text begins. */
  column: number;
  text: string;
  heading?: Heading;
  under?: Checkbox;
  /** It is the first line of a list item. */
  startsItem: boolean;
  /** It continues the first paragraph of `under`, whose text has it too. */
  wrapped: boolean;
}

/** The lines from an opening fence to its closing one. */
interface CodeBlock {
  line: number;
  endLine: number;
  heading?: Heading;
  under?: Checkbox;
}

/** What matters of a Markdown file. Line numbers start at 1. */
export interface Outline {
  lines: string[];
  headings: Heading[];
  checkboxes: Checkbox[];
  prose: ProseLine[];
  codeBlocks: CodeBlock[];
  problems: Problem[];
}
