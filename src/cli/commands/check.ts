import { type CheckQuery, check } from "../../queries/check.js";
import { plural } from "../../support/text.js";
import { type CommonFlags, portfolioFor } from "../open.js";
import { diagnosticLine, printJson, printLines, warnOfNotes } from "../output.js";

export async function run(flags: CommonFlags & CheckQuery, project: string | undefined): Promise<void> {
  const answer = check(await portfolioFor(flags), { ...flags, project: project ?? flags.project });
  const { diagnostics, notes } = answer;
  if (diagnostics.length) process.exitCode = 1;
  if (flags.json) return printJson(answer);
  printLines([
    ...diagnostics.map(diagnosticLine),
    diagnostics.length ? plural(diagnostics.length, "finding") : "No findings.",
  ]);
  warnOfNotes(notes);
}
