import { type NextQuery, nextTasks } from "../../queries/next.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";

export async function run(flags: CommonFlags & NextQuery & { markdown?: boolean }): Promise<void> {
  const answer = await nextTasks(await portfolioFor(flags), flags);
  if (flags.json) return printJson(answer);
  const { nextLines, nextMarkdown } = await import("../views/next.js");
  printLines(flags.markdown ? nextMarkdown(answer) : nextLines(answer));
  warnOfNotes(answer.notes);
}
