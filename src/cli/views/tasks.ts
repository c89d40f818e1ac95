import type { Item } from "../../backlog/backlog.js";
import { standingOf } from "../../queries/filter.js";
import type { ListAnswer } from "../../queries/list.js";
import { plural } from "../../support/text.js";
import { colors } from "../output.js";
import type { Column } from "./table.js";
import { tableLines } from "./table.js";

const PAINTS = { ready: colors.green, "in progress": colors.cyan, blocked: colors.red } as Record<
  string,
  (text: string) => string
>;

function paintStanding(text: string): string {
  return (PAINTS[text] ?? colors.dim)(text);
}

export function listLines({ items, total, offset, why_none }: ListAnswer): string[] {
  if (why_none) return [why_none];
  const end = offset + items.length;
  const rest = end < total ? `; the next are at --offset ${end}` : "";
  const columns = taskColumns(({ uid }) => uid);
  const amount = items.length === total ? plural(total, "task") : `${items.length} of ${plural(total, "task")}${rest}`;
  return [...tableLines(items, columns), "", amount];
}

/** `label` is what tells the tasks apart: the uid, or within one feature its last part. */
export function taskColumns(label: (item: Item) => string): Column<Item>[] {
  return [
    { header: "TASK", text: label, paint: colors.bold, shrinksTo: 48, holdsUids: true },
    { header: "PRI", text: ({ priority }) => priority, optional: true },
    { header: "STATE", text: standingOf, paint: paintStanding },
    { header: "DUE", text: ({ due }) => due ?? "", optional: true },
    { header: "BRANCH", text: ({ branch }) => branch ?? "", shrinksTo: 12, optional: true },
    { header: "TITLE", text: ({ title }) => title, shrinksTo: 14 },
  ];
}
