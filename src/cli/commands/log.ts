import { type LogQuery, logOf } from "../../queries/log.js";
import { calendarIn } from "../../support/time.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";
import { logLines, logMarkdown } from "../views/log.js";

export async function run(
  flags: CommonFlags & LogQuery & { markdown?: boolean },
  project: string | undefined,
): Promise<void> {
  const portfolio = await portfolioFor(flags);
  const answer = await logOf(portfolio, { ...flags, project: project ?? flags.project });
  if (flags.json) return printJson(answer);
  printLines((flags.markdown ? logMarkdown : logLines)(answer, calendarIn(portfolio.workspace.config.timezone)));
  warnOfNotes(answer.notes);
}
