import { type ReviewQuery, reviewOf } from "../../queries/review.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";
import { reviewLines, reviewMarkdown } from "../views/review.js";

export async function run(
  flags: CommonFlags & ReviewQuery & { markdown?: boolean },
  project: string | undefined,
): Promise<void> {
  const answer = await reviewOf(await portfolioFor(flags), { project: project ?? flags.project });
  if (flags.json) return printJson(answer);
  printLines(flags.markdown ? reviewMarkdown(answer) : reviewLines(answer));
  warnOfNotes(answer.notes);
}
