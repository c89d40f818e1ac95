import { statusOf } from "../../queries/status.js";
import { calendarIn } from "../../support/time.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";
import { statusLines } from "../views/status.js";

type Flags = CommonFlags & { project?: string; archived?: boolean };

export async function run(flags: Flags, project: string | undefined): Promise<void> {
  await showStatus(flags, project, false);
}

/** `ctx` alone is often the first thing that is tried, so it must lead somewhere. */
export async function showStatus(flags: Flags, project: string | undefined, isBare = true): Promise<void> {
  const portfolio = await portfolioFor(flags);
  const answer = await statusOf(portfolio, { project: project ?? flags.project, archived: flags.archived });
  if (flags.json) return printJson(answer);
  printLines(statusLines(answer, calendarIn(portfolio.workspace.config.timezone)));
  const isOneRow = answer.projects.length === 1 && !answer.features?.length;
  if (isBare && isOneRow && answer.totals.open > 0)
    printLines(["", "`ctx next` picks tasks to start, and `ctx list` shows them all."]);
  warnOfNotes(answer.notes);
}
