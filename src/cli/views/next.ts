import { code, escaped, inertTitle } from "../../markdown/escape.js";
import type { NextAnswer } from "../../queries/next.js";
import { printable } from "../../support/text.js";
import { colors } from "../output.js";
import { fit, fitUid, terminalWidth } from "./table.js";
import { placeOf } from "./tasks.js";

export function nextLines({ items, reasons, ready }: NextAnswer, hasFlags: boolean): string[] {
  if (items.length === 0) return ["Nothing is ready to start. `ctx status` shows what each project needs."];
  const width = terminalWidth() - 3;
  const picks = items.flatMap((item, index) => [
    `${`${index + 1}.`.padEnd(2)} ${colors.bold(fit(item.title, width - Number(index > 8)))}`,
    `   ${fitUid(item.uid, width)}`,
    `   ${colors.green(fit(reasons[item.uid] ?? "", width))}`,
    // Never cut, so that it can be clicked or copied.
    `   ${colors.dim(printable(placeOf(item)))}`,
  ]);
  return [...picks, "", `${ready} ready in all: ctx list --ready${hasFlags ? ", with the same flags" : ""}`];
}

export function nextMarkdown({ items, reasons }: NextAnswer): string[] {
  if (items.length === 0) return ["Nothing is ready to start."];
  return items.flatMap((item) => [
    `- [ ] ${code(item.uid)} ${inertTitle(item.title)}`,
    `  - ${escaped(reasons[item.uid] ?? "")}; ${code(`${item.file}:${item.line}`)}${item.branch ? ` on ${code(item.branch)}` : ""}`,
  ]);
}
