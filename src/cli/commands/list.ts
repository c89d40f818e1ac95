import { projectsWithin } from "../../backlog/choose-projects.js";
import { type ListQuery, listTasks } from "../../queries/list.js";
import { hasNoLists, NO_LISTS } from "../../queries/why-none.js";
import { plural } from "../../support/text.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { print, printJson, printLines, warnOfNotes } from "../output.js";
import { tableLines } from "../views/table.js";
import { taskColumns } from "../views/tasks.js";

export async function run(flags: CommonFlags & ListQuery, words: string[]): Promise<void> {
  const portfolio = await portfolioFor(flags);
  const answer = await listTasks(portfolio, { ...flags, words: words.join(" ") });
  if (flags.json) return printJson(answer);
  const { items, total, offset } = answer;
  const end = offset + items.length;
  printLines(
    tableLines(
      items,
      taskColumns(({ uid }) => uid),
    ),
  );
  if (hasNoLists(projectsWithin(portfolio, flags.project))) print(NO_LISTS);
  else if (total === 0) print(`No ${flags.status === "open" ? "open " : ""}task matches.`);
  else if (items.length === total) print("", plural(total, "task"));
  else
    print("", `${items.length} of ${plural(total, "task")}${end < total ? `; the next are at --offset ${end}` : ""}`);
  warnOfNotes(answer.notes);
}
