// Finds where a spec defines its stories and requirements. For example:
//
//   ### User Story 2 - Receipts             US-2
//   ### Requirement 7: Health               7
//   1. The service SHALL count errors       7.1
//   - **FR-002**: A receipt names the tax   FR-2
import type { Heading, Outline } from "../../lists/markdown/outline.js";
import { type Id, NUMBER, PREFIX, REQUIREMENT_WORD, readId, STORY, STORY_WORD } from "./citations.js";

/** Lines of a document, both ends included. */
export interface Passage {
  title: string;
  line: number;
  endLine: number;
}

export interface Definition extends Id, Passage {
  isSection?: boolean;
  /** For a numbered criterion: what its requirement says above the criteria, which is its user story. */
  lead?: Passage;
}

/** Emoji, bold signs and a section number such as "2.1 " may stand before a heading's words. */
const START = String.raw`^[^\p{L}\d]{0,8}(?:\d[\d.]{0,6} )?`;
const NAMED_STORY = new RegExp(`${START}(?:${STORY_WORD}|US)[ #:-]{0,2}(?:US-?)?(${NUMBER})`, "iu");
/** Spec Kit's heading in any language: "Gebruikersverhaal 2 - Bonnen (Prioriteit: P2)". */
const RANKED_STORY = new RegExp(String.raw`^\D{2,40}(${NUMBER}).*[(（].{0,20}P\d`, "u");
const NAMED_REQUIREMENT = new RegExp(`${START}(?:${REQUIREMENT_WORD})[ #-]{0,2}(${NUMBER})`, "iu");
/** "3. Search", or "Krav 3" in a language that has no word here. */
const NUMBERED_HEADING = new RegExp(String.raw`^(?:[\p{L}\p{M}]{1,20} ?)?(${NUMBER})`, "u");
const ID_IN_HEADING = new RegExp(
  `(?:${START}(?:(?:${REQUIREMENT_WORD}|Requirement) )?|<a (?:id|name)="|[[(])(${PREFIX})(${NUMBER})`,
  "u",
);
/** What stands before the text of a list item, a box or a table row, and then its ID and the sign after it. */
const ID_IN_LINE = new RegExp(
  String.raw`^[\s>]*(?:[-*+|] *|\d+[.)] +)?(?:\[.\] )?([*_\x60[]{0,3})(${PREFIX})?(${NUMBER})( ?[:：|(—–]|\. | - )?`,
);
const ITEM = /^\s*(?:[-*+]|\d+[.)])\s/;
const NUMBERED_ITEM = /^ ?(\d+)[.)]\s/;
const CRITERIA_LABEL = /^\W*acceptance (?:criteria|scenarios)\W*$/i;

/** Where several have one ID, the likeliest comes first. */
export function readDefinitions(outline: Outline): Definition[] {
  const sections = (pattern: RegExp, prefix?: string): Definition[] =>
    outline.headings.flatMap((heading) => {
      const [, first, second = ""] = pattern.exec(heading.text) ?? [];
      if (!first) return [];
      const id = prefix === undefined ? readId(first, second) : readId(prefix, first);
      return { ...id, ...sectionUnder(outline, heading), isSection: true };
    });
  const stories = sections(NAMED_STORY, STORY);
  const requirements = sections(NAMED_REQUIREMENT, "");
  const named = [...(stories.length ? stories : sections(RANKED_STORY, STORY)), ...requirements];
  const all = [...named, ...sections(ID_IN_HEADING)];
  // "1. Introduction" is no requirement, so a heading that only has a number needs criteria, or a number like "1.2".
  const numbered = (requirements.length ? [] : sections(NUMBERED_HEADING, "")).filter(
    (section) =>
      !all.some(({ line }) => line >= section.line && line <= section.endLine) &&
      (section.number.includes(".") || criteriaIn(outline, section).length > 0),
  );
  return [
    ...all,
    ...definedInLines(outline),
    ...numbered,
    ...[...all, ...numbered].flatMap((section) => criteriaIn(outline, section)),
  ];
}

export function sectionUnder({ headings, lines }: Outline, heading: Heading): Passage {
  const next = headings.find(({ line, level }) => line > heading.line && level <= heading.level);
  return { title: titleOf(heading), line: heading.line, endLine: next ? next.line - 1 : lines.length };
}

export function titleOf(heading: Heading | undefined): string {
  return heading?.text.replace(/<\/?a\b[^<>]*>/g, "").trim() ?? "";
}

function criteriaIn({ lines, codeBlocks }: Outline, section: Definition): Definition[] {
  const { prefix, title } = section;
  const body = lines
    .slice(section.line, section.endLine)
    .map((text, index) => ({ text, line: section.line + index + 1 }));
  const label = body.find(({ text }) => CRITERIA_LABEL.test(text))?.line ?? 0;
  const items = body.flatMap(({ text, line }) => {
    const number = line > label && NUMBERED_ITEM.exec(text)?.[1];
    return number && !codeBlocks.some((code) => code.line < line && line < code.endLine) ? { line, number } : [];
  });
  const lead = { title, line: section.line + 1, endLine: (label || (items[0]?.line ?? 0)) - 1 };
  // Markdown counts by itself where every item says "1.".
  const isCounted = items.some(({ number }) => number !== "1");
  return items.map(({ line, number }, index) => ({
    ...readId(prefix, `${section.number}.${isCounted ? number : index + 1}`),
    title,
    line,
    endLine: endOfBlock(lines, line),
    lead,
  }));
}

function definedInLines({ lines, prose, checkboxes }: Outline): Definition[] {
  const found = [...prose, ...checkboxes].flatMap(({ line, heading }) => {
    const text = lines[line - 1] ?? "";
    const story = NAMED_STORY.exec(text)?.[1];
    const [, mark, prefix = "", number, sign] = ID_IN_LINE.exec(text) ?? [];
    const isSetOff = Boolean(mark || sign) || (story !== undefined && text.includes("**"));
    const id = story && isSetOff ? readId(STORY, story) : number && readId(prefix, number);
    // "- FR-001 is at risk" may only mention it, and "- S3 holds the files" defines nothing.
    if (!id || !(id.prefix ? isSetOff || (prefix.endsWith("-") && ITEM.test(text)) : id.number.includes(".")))
      return [];
    const doubt = isSetOff ? Number(isRow(text)) : 2;
    return { doubt, definition: { ...id, title: titleOf(heading), line, endLine: endOfBlock(lines, line) } };
  });
  return found.sort((a, b) => a.doubt - b.doubt || a.definition.line - b.definition.line).map((one) => one.definition);
}

/** An item goes on through what is wrapped or indented under it, and a paragraph through the list that follows it. */
function endOfBlock(lines: readonly string[], line: number): number {
  const first = lines[line - 1] ?? "";
  if (isRow(first)) return line;
  let end = line;
  for (let index = line; index < lines.length; index++) {
    const text = lines[index] as string;
    if (!text.trim()) continue;
    const startsOther = /^\s*(?:#|---|\*\*[^*]+\*\*:?$)/.test(text) || ID_IN_LINE.test(text.replace(NUMBERED_ITEM, ""));
    const continues = ITEM.test(text) ? !ITEM.test(first) : index === end;
    if (text.search(/\S/) <= first.search(/\S/) && (startsOther || !continues)) break;
    end = index + 1;
  }
  return end;
}

function isRow(text: string): boolean {
  return text.trimStart().startsWith("|");
}
