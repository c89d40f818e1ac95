import type { Outline } from "../../lists/markdown/outline.js";

/** The text under the heading on `line`, up to the next heading of its level or above. */
export function textUnder({ headings, lines }: Outline, line: number | undefined): string {
  const heading = headings.find((candidate) => candidate.line === line);
  if (!heading) return "";
  const next = headings.find((other) => other.line > heading.line && other.level <= heading.level);
  const text = lines
    .slice(heading.line, next && next.line - 1)
    .join("\n")
    .trim();
  return text.endsWith("\n---") ? text.slice(0, -3).trimEnd() : text;
}
