import type { Item } from "../../backlog/backlog.js";
import { standingOf } from "../../queries/filter.js";
import { colors, shownFile } from "../output.js";
import type { Column } from "./table.js";

const PAINTS = { ready: colors.green, "in progress": colors.cyan, blocked: colors.red } as Record<
  string,
  (text: string) => string
>;

function paintStanding(text: string): string {
  return (PAINTS[text] ?? colors.dim)(text);
}

export function placeOf({ file, line, branch }: Item): string {
  return `${shownFile(file)}:${line}${branch ? ` (on ${branch})` : ""}`;
}

/** `label` is what tells the tasks apart: the uid, or within one feature its last part. */
export function taskColumns(label: (item: Item) => string): Column<Item>[] {
  return [
    { header: "TASK", text: label, paint: colors.bold, shrinksTo: 48, holdsUids: true },
    { header: "PRI", text: ({ priority }) => priority, optional: true },
    { header: "STATE", text: standingOf, paint: paintStanding },
    { header: "BRANCH", text: ({ branch }) => branch ?? "", shrinksTo: 12, optional: true },
    { header: "TITLE", text: ({ title }) => title, shrinksTo: 14 },
  ];
}
