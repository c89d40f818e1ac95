import { groupBy, unique } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import type { IdShapes } from "./id-shapes.js";
import { idKey, T_NUMBER } from "./id-shapes.js";
import { withoutCode } from "./markdown/inline-code.js";
import { statementsIn } from "./mentions.js";
import type { WrittenTask } from "./task-list.js";

/** A T-number anywhere in a title, but not in "shop#T1", "docs/T1" or "T1.md". */
const LATER_ID = new RegExp(String.raw`(?<![\w#/.-])${T_NUMBER}(?![\w/]|[-.]\w)`, "g");

/** Gives "Fix the login page (T200)" its ID, unless the number is another task's or a dependency. */
export function adoptLaterIds(tasks: WrittenTask[], shapes: IdShapes): void {
  const claims = tasks
    .filter(({ id, title }) => id === null && /T-?\d/.test(title))
    .flatMap((task) => {
      const ids = unique(withoutCode(task.title).match(LATER_ID) ?? []);
      const needed = statementsIn(task.title, shapes, false, "title").flatMap(({ objects }) => objects);
      const neededIds = new Set(needed.flatMap(({ id, to }) => [id, to]));
      const own = ids.filter((id) => !neededIds.has(id));
      return own.length === 1 ? [{ task, id: own[0] as string }] : [];
    });
  if (claims.length === 0) return;
  const taken = new Set(tasks.map(({ id }) => id && idKey(id)));
  for (const [key, [claim, rival]] of groupBy(claims, ({ id }) => idKey(id))) {
    if (claim && !rival && !taken.has(key)) claim.task.id = claim.id;
  }
}

/** "2" from "2.1". A T-number has none, since "T023.5" is a task that was slipped in after T023. */
function numberAbove(id: string | null | undefined): string | undefined {
  return /^((?:[A-Z]\.)?\d.*)\./.exec(id ?? "")?.[1];
}

/** Many Kiro files put "2.1" at the margin under "2.", and some indent "2.2" under it. The numbers say what is meant. */
export function nestByNumber(tasks: WrittenTask[]): void {
  if (!tasks.some(({ id }) => id?.includes("."))) return;
  const latest = new Map<string | null | undefined, number>();
  for (const [position, task] of tasks.entries()) {
    const above = numberAbove(task.id);
    const parent = latest.get(above);
    const isLoose = task.parent === undefined || numberAbove(tasks[task.parent]?.id) === above;
    if (parent !== undefined && isLoose && tasks[parent]?.section === task.section) task.parent = parent;
    latest.set(task.id, position);
  }
}

export function reportDuplicateIds(tasks: WrittenTask[], problems: Problem[]): void {
  const firstLines = new Map<string, number>();
  for (const { id, line } of tasks) {
    if (id === null) continue;
    const first = firstLines.get(id);
    if (first) problems.push({ code: "duplicate-id", line, message: `${id} is already the ID of line ${first}` });
    else firstLines.set(id, line);
  }
}
