import { DEPENDENCIES_NAME } from "./dependency-words.js";
import { type Entry, splitMark } from "./entry.js";
import { PRIORITY_NAME, STATUS_NAME } from "./fields.js";
import { type IdShapes, OUTLINE_NUMBER, TASK_WORD } from "./id-shapes.js";
import { KnownTasks } from "./known-tasks.js";
import { LETTER } from "./letters.js";
import type { ProseLine } from "./markdown/outline.js";
import { cellsOf, type Table, tablesIn } from "./markdown/tables.js";
import { readTitlePrefix, TASK_WORD_NUMBERING } from "./title-prefix.js";

const named = (names: string): RegExp => new RegExp(`^(?:${names})$`, "i");
const ID_COLUMN = named(`(?:${TASK_WORD} ?)?(?:id|#|no\\.?|nr\\.?|№|[编編][号號]|序[号號]|番号|번호)`);
const TASK_COLUMN = named(
  `${TASK_WORD}(?:s| name| title| description|名称?|描述|内容|명)?|to-?do|work item|作業(?:内容)?`,
);
const TEXT_COLUMN = named(
  "title|name|description|summary|what|action|descripción|descrição|t[ií]tulo|titre|titel|beschreibung|описание|название|描述|[说說]明|[内內]容|[标標][题題]|名[称稱]|説明|概要|설명|내용|제목",
);
const STATUS_COLUMN = named(`${STATUS_NAME}|state|progress|done\\??|completed?|完成|完了|[✓✔✅]|`);
/** Each is read as a line under the task that has this name. */
const FIELD_COLUMNS: [name: string, header: RegExp][] = [
  ["Priority", named(`${PRIORITY_NAME}|prio|pri`)],
  ["Depends on", named(`${DEPENDENCIES_NAME}|depends on|blocked by|after|requires`)],
  ["Estimate", named("estimated?(?: time)?|est\\.?|effort")],
  ["Size", named("size")],
];
const HAS_LETTER = new RegExp(`[${LETTER}]`);
/** A table may repeat one task without end. */
const MOST_CELLS_PER_TASK = 20;
/** A cell that holds only "3" or "1.2". */
const BARE_NUMBERING = new RegExp(`(${OUTLINE_NUMBER})\\.?(?=[*_\`]*$)`, "y");

/** Positions in a row. -1 is a column that the table lacks. */
interface Columns {
  id: number;
  title: number;
  status: number;
  /** The header calls the rows tasks: "| ID | Task |". */
  namesTasks: boolean;
  fields: [name: string, column: number][];
}

/** The table rows that are tasks. A row that repeats a task without a box gives it its status instead. */
export function rowEntries(prose: readonly ProseLine[], others: readonly Entry[], shapes: IdShapes): Entry[] {
  const entries: Entry[] = [];
  const onlyBoxes = others.every(({ kind }) => kind === "box");
  let known: KnownTasks | undefined;
  for (const table of tablesIn(prose)) {
    const columns = findColumns(table);
    if (!columns) continue;
    // Beside other tasks, a table with rows 1, 2, 3 sums up phases or steps.
    const numbersAreIds = columns.namesTasks && columns.status >= 0 && others.length === 0;
    // A row that repeats a box adds nothing, so a table that can list no task is read only for tasks without boxes.
    if (columns.status < 0 && columns.title < 0 && onlyBoxes) continue;
    const rows = table.rows.flatMap((row) => readRow(row, columns, numbersAreIds, shapes) ?? []);
    if (rows.length === 0) continue;
    known ??= new KnownTasks(others);
    const repeated = rows.map(known.repeatedBy, known);
    const listsTasks =
      columns.status >= 0 || (columns.title >= 0 && !repeated.some(Boolean) && (columns.namesTasks || !others.length));
    for (const [index, row] of rows.entries()) {
      const task = repeated[index];
      if (task && task.kind !== "box")
        task.cells = [...(task.cells ?? []), ...(row.cells ?? [])].slice(0, MOST_CELLS_PER_TASK);
      if (task || !listsTasks || !row.prefix.title) continue;
      entries.push(row);
      if (!numbersAreIds || shapes.whole.test(row.prefix.id as string)) known.add(row);
    }
  }
  return entries;
}

function findColumns({ header }: Table): Columns | undefined {
  const names = header.map((name) => name.replace(/[*_`]/g, "").trim());
  const find = (pattern: RegExp, except = -1): number =>
    names.findIndex((name, at) => at !== except && pattern.test(name));
  const id = find(ID_COLUMN) >= 0 ? find(ID_COLUMN) : find(TASK_COLUMN);
  if (id < 0) return undefined;
  const task = find(TASK_COLUMN, id);
  return {
    id,
    title: task >= 0 ? task : find(TEXT_COLUMN),
    status: find(STATUS_COLUMN),
    namesTasks: task >= 0,
    fields: FIELD_COLUMNS.map(([name, pattern]) => [name, find(pattern)]),
  };
}

function readRow(node: ProseLine, columns: Columns, numbersAreIds: boolean, shapes: IdShapes): Entry | undefined {
  const values = cellsOf(node.text);
  const first = splitMark(values[columns.id] ?? "");
  let prefix = readTitlePrefix(first.text, shapes, TASK_WORD_NUMBERING);
  if (prefix.id === undefined && numbersAreIds) prefix = readTitlePrefix(first.text, shapes, BARE_NUMBERING);
  // "T001-T005" and "T001, T002" sum up several tasks.
  if (prefix.id === undefined || /^[,&+~/ ]*T?-?\d/.test(prefix.title)) return undefined;
  const second = splitMark(values[columns.title] ?? "");
  if (!HAS_LETTER.test(prefix.title)) {
    const { title, labels, priority, parallel } = readTitlePrefix(second.text, shapes);
    prefix.title = title;
    prefix.labels ??= labels;
    prefix.priority ??= priority;
    prefix.parallel ??= parallel;
  }
  const cells = [["Status", columns.status] as const, ...columns.fields]
    .filter(([, column]) => values[column])
    .map(([name, column]) => `${name}: ${values[column]}`);
  const text = `${first.text} ${second.text}`;
  // A box that fills a cell is the row's own, whatever its column is called.
  const box = values.map(splitMark).findLast((cell) => cell.mark && !cell.text);
  return {
    kind: "row",
    node,
    mark: first.mark || second.mark || (box?.mark ?? ""),
    text,
    prefix,
    heading: node.heading,
    cells,
  };
}
