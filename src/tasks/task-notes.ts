import { decode } from "../markdown/decode.js";
import type { Checkbox, Heading } from "../markdown/outline.js";
import { readOutline } from "../markdown/read-outline.js";
import type { WrittenTask } from "./task-list.js";

/** What is written under a task in its file, without its title and its subtasks. */
export async function notesUnder(
  bytes: Buffer,
  written: WrittenTask,
  subtasks: readonly WrittenTask[],
): Promise<string> {
  const { lines, prose, codeBlocks, headings } = readOutline((await decode(bytes)).text);
  const taskLines = new Set([written, ...subtasks].map(({ line }) => line));
  const isOwn = (node: Checkbox | Heading | undefined): boolean =>
    node !== undefined && (taskLines.has(node.line) ? node.line === written.line : isOwn(node.parent));
  const ranges = [
    ...prose
      .filter(({ under, heading, wrapped }) => !wrapped && isOwn(under ?? heading))
      .map(({ line }) => ({ line, endLine: line })),
    ...headings
      .filter((heading) => heading.line !== written.line && isOwn(heading))
      .map(({ line }) => ({ line, endLine: line })),
    ...codeBlocks.filter(({ under, heading }) => isOwn(under ?? heading)),
  ].sort((a, b) => a.line - b.line);
  const own = ranges.flatMap(({ line, endLine }, index) => [
    ...(index > 0 && !lines[line - 2]?.trim() ? [""] : []),
    ...lines.slice(line - 1, endLine),
  ]);
  const indent = own.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return own.map((line) => line.slice(indent).trimEnd()).join("\n");
}
