import { show } from "../../queries/show.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";
import { showLines } from "../views/show.js";

export async function run(flags: CommonFlags, ref: string): Promise<void> {
  const answer = await show(await portfolioFor(flags), ref);
  if (flags.json) return printJson(answer);
  printLines(showLines(answer));
  warnOfNotes(answer.notes);
}
