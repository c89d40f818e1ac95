import { groupBy, unique } from "../support/collections.js";
import { type IdShapes, idKey, T_NUMBER } from "./id-shapes.js";
import { withoutCode } from "./markdown/inline-code.js";
import { statementsIn } from "./mentions.js";
import type { WrittenTask } from "./task-list.js";

const ANYWHERE = new RegExp(String.raw`(?<![\w#/.-])${T_NUMBER}(?![\w/]|[-.]\w)`, "g");

/** Gives "Fix the login page (T200)" its ID, unless the number is another task's or a dependency. */
export function adoptLaterIds(tasks: WrittenTask[], shapes: IdShapes): void {
  const claims = tasks
    .filter(({ id, title }) => id === null && /T-?\d/.test(title))
    .flatMap((task) => {
      const ids = unique(withoutCode(task.title).match(ANYWHERE) ?? []);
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
