import type { PlacedStatement } from "./dependencies.js";
import { DEPENDENCIES_NAME } from "./dependency-words.js";
import type { Entry } from "./entry.js";
import { readHeading } from "./heading-tasks.js";
import type { IdShapes } from "./id-shapes.js";
import type { Heading, ProseLine } from "./markdown/outline.js";
import { announcesList, mayStateDependency, type Place, statementsIn } from "./mentions.js";
import type { Owners } from "./owners.js";
import type { WrittenTask } from "./task-list.js";

const DEPENDENCIES_FIELD = new RegExp(
  `^[*_]{0,2}(?:${DEPENDENCIES_NAME}|depends on|blocked by)[*_]{0,2}(?: ?[:：]|$)`,
  "i",
);

/** All that a file says about dependencies: in titles, in table cells, under tasks and in its other text. */
export function findStatements(
  tasks: readonly WrittenTask[],
  entries: readonly Entry[],
  prose: readonly ProseLine[],
  owners: Owners,
  shapes: IdShapes,
): PlacedStatement[] {
  const outlineNumbers = tasks.some(({ id }) => id && !shapes.whole.test(id));
  const placed: PlacedStatement[] = [];
  const read = (text: string, place: Place, line: number, owner: number | undefined): void => {
    if (!mayStateDependency(text, shapes, outlineNumbers) || (owner !== undefined && tasks[owner]?.criterion)) return;
    for (const statement of statementsIn(text, shapes, outlineNumbers, place))
      placed.push({ ...statement, line, owner });
  };
  tasks.forEach(({ title, labels, line }, position) => {
    if (labels) for (const label of labels) read(label, "title", line, position);
    read(title, "title", line, position);
    const cells = entries[position]?.cells;
    if (cells) for (const cell of cells) read(cell, "note", line, position);
  });

  /** "Depends on:" or "#### Dependencies", while the lines below it go on naming tasks. */
  let announced: { text: string; line: number } | undefined;
  let lastHeading: Heading | undefined;
  for (const proseLine of prose) {
    const { text, line, heading, wrapped } = proseLine;
    const owner = owners.ofLine(proseLine);
    if (owner === undefined) {
      announced = undefined;
      if (!mayStateDependency(text, shapes, outlineNumbers)) continue;
      read(text, "elsewhere", line, undefined);
      const group = heading && DEPENDENCIES_FIELD.test(text) ? readHeading(heading, shapes)?.prefix.id : undefined;
      if (group === undefined) continue;
      for (const { subjects, objects } of statementsIn(text, shapes, outlineNumbers, "note"))
        if (!subjects) placed.push({ subjects: [{ id: group }], objects, line });
      continue;
    }
    if (heading !== lastHeading && heading && !proseLine.under && DEPENDENCIES_FIELD.test(heading.text))
      announced = { text: "Depends on:", line: line - 1 };
    lastHeading = heading;
    const before = placed.length;
    const announces = announcesList(text);
    if (announced?.line === line - 1 && !announces) read(`${announced.text} ${text}`, "note", line, owner);
    else if (!wrapped) read(text, "note", line, owner);
    if (announced?.line === line - 1 && placed.length > before) announced.line = line;
    else announced = announces ? { text, line } : undefined;
  }
  return placed;
}
