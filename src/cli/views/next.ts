import type { Item } from "../../backlog/backlog.js";
import { code, escaped, inertTitle } from "../../lists/markdown/escape.js";
import type { TaskElsewhere } from "../../planning/worktrees.js";
import type { NextAnswer } from "../../queries/next.js";
import { passedOverLine, picksInOrder, planGroups } from "../../queries/plan-groups.js";
import { groupBy } from "../../support/collections.js";
import { listSome, printable } from "../../support/text.js";
import { colors, shownFile, shownPlace } from "../output.js";
import { fit, fitUid, terminalWidth } from "./table.js";

/** `sameScope` says how `ctx list` is asked about the same tasks. */
export function nextLines(answer: NextAnswer, sameScope: string): string[] {
  const elsewhere = elsewhereLines(answer, (path) => shownFile(path)).map(printable);
  if (answer.why_none) return [answer.why_none, ...elsewhere];
  const { reasons, ready } = answer;
  const groups = planGroups(picksInOrder(answer));
  const passedOver = passedOverLine(answer.passed_over);
  const closing = passedOver ? [`${passedOver} See \`ctx review\`.`] : [];
  const width = terminalWidth() - 5;
  let number = 0;
  const pickLines = (item: Item): string[] => [
    `${`${++number}.`.padStart(4)} ${fit(item.title, width)}`,
    `     ${fitUid(item.uid, width)}`,
    `     ${(item.ready || item.state ? colors.green : colors.dim)(fit(reasons[item.uid] ?? "", width))}`,
    // Never cut, so that it can be clicked or copied.
    `     ${colors.dim(printable(shownPlace(item)))}`,
  ];
  return [
    ...groups.flatMap(([name, items]) => [colors.bold(fit(name)), ...items.flatMap(pickLines), ""]),
    `${ready} ready in all: ctx list --ready${printable(sameScope)}`,
    ...elsewhere,
    ...closing,
  ];
}

export function nextMarkdown(answer: NextAnswer): string[] {
  const elsewhere = elsewhereLines(answer, (path) => path).flatMap((line) => ["", escaped(line)]);
  if (answer.why_none) return [answer.why_none, ...elsewhere];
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
  return [...plan, ...elsewhere, ...(passedOver ? ["", passedOver] : [])];
}

/** "Under way in ../one (search): shop#001-cart/T001" */
function elsewhereLines({ elsewhere = [] }: NextAnswer, pathOf: (path: string) => string): string[] {
  const placeOf = ({ state, worktree, branch }: TaskElsewhere): string =>
    `${state === "done" ? "Done" : "Under way"} in ${pathOf(worktree) || "."}${branch ? ` (${branch})` : ""}`;
  return [...groupBy(elsewhere, placeOf)].map(
    ([place, tasks]) =>
      `${place}: ${listSome(
        tasks.map(({ uid }) => uid),
        3,
      )}`,
  );
}
