import { readBox } from "./checkbox.js";
import { CODE_INDENT, type Marker, readLineStart } from "./line-start.js";

/** Fenced code or an HTML comment, as it opens. */
export interface Opening {
  kind: "fence" | "comment";
  column: number;
  closes(text: string): boolean;
}

/** "```js" or "~~~", but not the inline code "```a```". */
const FENCE = /^(?:(`{3,})(?!`)[^`]*$|(~{3,}))/;

export function readOpening(text: string, column: number): Opening | undefined {
  if (text.startsWith("<!--")) return { kind: "comment", column, closes: (line) => line.includes("-->") };
  if (text[0] !== "`" && text[0] !== "~") return undefined;
  const match = FENCE.exec(text);
  const fence = match?.[1] ?? match?.[2];
  if (!fence) return undefined;
  return { kind: "fence", column, closes: (line) => line.startsWith(fence) && /^(?:`+|~+)$/.test(line) };
}

/** How many lines of YAML or TOML front matter there are. A rule above a heading or a list opens none. */
export function frontMatterLength(lines: readonly string[]): number {
  const fence = lines[0]?.trimEnd();
  if (fence !== "---" && fence !== "+++") return 0;
  const end = lines.findIndex((line, index) => index > 0 && [fence, "..."].includes(line.trimEnd()));
  const body = lines.slice(1, Math.max(end, 1)).filter((line) => line.trim() && !line.startsWith("#"));
  const startsWithKey = /^["']?[\p{L}_$@][\p{L}\p{N}_ .-]{0,80}["']?[:=]/u.test(body[0] ?? "");
  // In YAML a list at the margin can only follow a key that has no value.
  const isProse = body.some(
    (line, index) => /^[-*+] \[.?\] /.test(line) && !/^[-\s]|:\s*$/.test(body[index - 1] ?? ""),
  );
  return startsWithKey && !isProse ? end + 1 : 0;
}

/** Finds where fences and comments end. */
export class BlockEnds {
  private readonly lines: readonly string[];
  /** Bounds the search, since each of many unclosed fences would otherwise read to the end of the file. */
  private stepsLeft: number;

  constructor(lines: readonly string[]) {
    this.lines = lines;
    this.stepsLeft = lines.length * 4 + 100_000;
  }

  /** The index of the line that closes what opens on line `index` inside `containers`, or undefined if none does. */
  find(opening: Opening, index: number, containers: readonly Marker[]): number | undefined {
    const quotes = containers.filter(({ kind }) => kind === "quote").length;
    const around = containers.findLast(
      ({ kind, contentColumn }) => kind === "quote" || contentColumn <= opening.column,
    );
    const base = around?.contentColumn ?? 0;
    // Four columns in, it is indented code to Markdown, and reaches no further than that code does.
    const codeColumn = base + CODE_INDENT;
    const margin = around?.kind === "quote" ? 0 : base;
    const floor = opening.column >= codeColumn ? codeColumn : margin;
    let outdented = false;
    for (let next = index + 1; next < this.lines.length && this.stepsLeft-- > 0; next++) {
      const line = this.lines[next] as string;
      if (floor === 0 && quotes === 0 && !/```|~~~|-->/.test(line)) continue;
      const { markers, column, text } = readLineStart(line);
      if (markers.length < quotes || markers.some(({ kind }, at) => at < quotes && kind !== "quote")) return undefined;
      // No list marker stands before the text.
      const bare = markers.length === quotes;
      if (bare && !text) continue;
      const indent = markers[quotes]?.column ?? column;
      if (indent < floor && !bare && readBox(text)) return undefined;
      if (opening.kind === "comment") {
        if (opening.closes(text)) return next;
      } else if (bare && opening.closes(text) && indent < Math.max(codeColumn, opening.column + 1)) {
        // People paste code at the margin between two indented fences, and mean it as one block.
        return !outdented || indent === opening.column ? next : undefined;
      } else if ((outdented || indent < floor) && readOpening(text, column)) return undefined;
      outdented ||= indent < floor;
    }
    return undefined;
  }
}
