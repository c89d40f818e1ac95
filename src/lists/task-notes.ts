import { getOrCreate } from "../support/collections.js";
import { listKindOf } from "./criteria-words.js";
import { decode } from "./markdown/decode.js";
import type { Checkbox, Heading, Outline, ProseLine } from "./markdown/outline.js";
import { readOutline } from "./markdown/read-outline.js";
import { cellsOf, tablesIn } from "./markdown/tables.js";
import { startsWithBoldNumber } from "./paragraph-tasks.js";
import type { WrittenTask } from "./task-list.js";

/** A search asks for the notes of many tasks in one file. */
const outlines = new WeakMap<Buffer, Promise<Outline>>();

/** What is written under a task in its file, without its title and its subtasks. For a table row, its other cells. */
export async function notesUnder(
  bytes: Buffer,
  written: WrittenTask,
  subtasks: readonly WrittenTask[],
): Promise<string> {
  const outline = await getOrCreate(outlines, bytes, async () => readOutline((await decode(bytes)).text));
  const table = tablesIn(outline.prose).find(({ rows }) => rows.some(({ line }) => line === written.line));
  const ownLine = outline.prose.find(({ line }) => line === written.line);
  if (table && ownLine) return otherCells(table.header, ownLine, written);
  const { lines } = outline;
  const ranges = rangesUnder(outline, written, subtasks, ownLine);
  const own = ranges.flatMap(({ line, endLine }, index) => [
    ...(index > 0 && !lines[line - 2]?.trim() ? [""] : []),
    ...lines.slice(line - 1, endLine),
  ]);
  const indent = own.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return own.map((line) => line.slice(indent).trimEnd()).join("\n");
}

function otherCells(header: string[], row: ProseLine, { id, title }: WrittenTask): string {
  return cellsOf(row.text)
    .flatMap((cell, column) => {
      const isShown = !cell || cell.includes(title) || cell.replace(/[*_`[\]]/g, "") === id;
      return isShown ? [] : [header[column] ? `${header[column]}: ${cell}` : cell];
    })
    .join("\n");
}

function rangesUnder(
  { lines, prose, codeBlocks, headings }: Outline,
  written: WrittenTask,
  subtasks: readonly WrittenTask[],
  paragraph: ProseLine | undefined,
): { line: number; endLine: number }[] {
  const taskLines = new Set([written, ...subtasks].map(({ line }) => line));
  const ownerOf = (node: Checkbox | Heading | undefined): number | undefined =>
    node && (taskLines.has(node.line) ? node.line : ownerOf(node.parent));
  const end =
    paragraph && prose.find((next) => next.line > written.line && !next.under && startsWithBoldNumber(next))?.line;
  const isOwn = ({ line, under, heading }: Pick<ProseLine, "line" | "under" | "heading">): boolean => {
    if (!paragraph) return (ownerOf(under) ?? ownerOf(heading)) === written.line;
    return heading === paragraph.heading && line > written.line && line < (end ?? Infinity) && !ownerOf(under);
  };
  // The criteria are shown apart, so their label would stand above nothing.
  const criteriaLines = new Set(subtasks.filter(({ criterion }) => criterion).map(({ line }) => line));
  const labelsCriteria = ({ line, text }: ProseLine | Heading): boolean =>
    criteriaLines.has(lines[line]?.trim() ? line + 1 : line + 2) && listKindOf(text) !== undefined;
  const texts = [
    ...prose.filter((line) => !line.wrapped && isOwn(line)),
    ...headings.filter((heading) => ownerOf(heading) === written.line),
  ];
  return [
    ...texts
      .filter((text) => !taskLines.has(text.line) && !labelsCriteria(text))
      .map(({ line }) => ({ line, endLine: line })),
    ...codeBlocks.filter(isOwn),
  ].sort((a, b) => a.line - b.line);
}
