import type { ProseLine } from "./outline.js";

export interface Table {
  header: string[];
  /** The lines of its body. `cellsOf` splits one. */
  rows: ProseLine[];
}

const DELIMITER_CELL = /^:?-+:?$/;

/** The GFM tables among a file's lines of text. A test holds this to micromark, which cannot be loaded synchronously on demand. */
export function tablesIn(prose: readonly ProseLine[]): Table[] {
  const tables: Table[] = [];
  for (let index = 1; index < prose.length; index++) {
    const { text, line, wrapped } = prose[index] as ProseLine;
    if ((text[0] !== "|" && text[0] !== "-" && text[0] !== ":") || wrapped || !text.includes("|")) continue;
    const above = prose[index - 1] as ProseLine;
    if (above.line !== line - 1 || !cellsOf(text).every((cell) => DELIMITER_CELL.test(cell))) continue;
    const rows: ProseLine[] = [];
    for (let row = prose[index + 1]; row?.line === line + rows.length + 1; row = prose[index + 1]) {
      if (row.startsItem || !row.text.includes("|")) break;
      rows.push(row);
      index++;
    }
    tables.push({ header: cellsOf(above.text), rows });
  }
  return tables;
}

/** "| a | b \| c |" has the cells "a" and "b | c". */
export function cellsOf(row: string): string[] {
  const cells: string[] = [];
  let start = row[0] === "|" ? 1 : 0;
  for (let at = start; at < row.length; at++) {
    if (row[at] === "\\") at++;
    else if (row[at] === "|") {
      cells.push(row.slice(start, at));
      start = at + 1;
    }
  }
  if (start < row.length || cells.length === 0) cells.push(row.slice(start));
  return cells.map((cell) => cell.replaceAll("\\|", "|").trim());
}
