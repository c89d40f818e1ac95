import type { Item } from "../../backlog/backlog.js";
import { code, escaped, inertTitle } from "../../markdown/escape.js";
import type { NextAnswer } from "../../queries/next.js";
import { passedOverLine, picksInOrder, planGroups } from "../../queries/plan-groups.js";
import { printable } from "../../support/text.js";
import { colors } from "../output.js";
import { fit, fitUid, terminalWidth } from "./table.js";
import { placeOf } from "./tasks.js";

export function nextLines(answer: NextAnswer, hasFlags: boolean): string[] {
  const { reasons, ready } = answer;
  const groups = planGroups(picksInOrder(answer));
  const passedOver = passedOverLine(answer.passed_over);
  const closing = passedOver ? [`${passedOver} See \`ctx review\`.`] : [];
  if (groups.length === 0)
    return ["Nothing is ready to start. `ctx status` shows what each project needs.", ...closing];
  const width = terminalWidth() - 5;
  let number = 0;
  const pickLines = (item: Item): string[] => [
    `${`${++number}.`.padStart(4)} ${fit(item.title, width)}`,
    `     ${fitUid(item.uid, width)}`,
    `     ${(item.ready || item.state ? colors.green : colors.dim)(fit(reasons[item.uid] ?? "", width))}`,
    // Never cut, so that it can be clicked or copied.
    `     ${colors.dim(printable(placeOf(item)))}`,
  ];
  return [
    ...groups.flatMap(([name, items]) => [colors.bold(fit(name)), ...items.flatMap(pickLines), ""]),
    `${ready} ready in all: ctx list --ready${hasFlags ? ", with the same flags" : ""}`,
    ...closing,
  ];
}

export function nextMarkdown(answer: NextAnswer): string[] {
  const groups = planGroups(picksInOrder(answer));
  const pickLines = (item: Item): string[] => [
    `- [ ] ${code(item.uid)} ${inertTitle(item.title)}`,
    `  - ${escaped(answer.reasons[item.uid] ?? "")}; ${code(`${item.file}:${item.line}`)}${item.branch ? ` on ${code(item.branch)}` : ""}`,
  ];
  const plan = groups.flatMap(([name, items], index) => [
    ...(index > 0 ? [""] : []),
    ...(groups.length > 1 ? [`### ${escaped(name)}`, ""] : []),
    ...items.flatMap(pickLines),
  ]);
  const passedOver = passedOverLine(answer.passed_over);
  return [...(plan.length ? plan : ["Nothing is ready to start."]), ...(passedOver ? ["", passedOver] : [])];
}
