import { statusOf } from "../../queries/status.js";
import { calendarIn } from "../../support/time.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";
import { statusLines } from "../views/status.js";

export async function run(
  flags: CommonFlags & { project?: string; archived?: boolean },
  project: string | undefined,
): Promise<void> {
  const portfolio = await portfolioFor(flags);
  const answer = await statusOf(portfolio, { project: project ?? flags.project, archived: flags.archived });
  if (flags.json) return printJson(answer);
  printLines(statusLines(answer, calendarIn(portfolio.workspace.config.timezone)));
  warnOfNotes(answer.notes);
}
