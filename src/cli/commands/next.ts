import type { NextQuery } from "../../queries/next.js";
import { rememberedNext } from "../../queries/remembered-next.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { printJson, printLines, progress, warnOfNotes } from "../output.js";

export async function run(flags: CommonFlags & NextQuery & { markdown?: boolean }): Promise<void> {
  const answer = await rememberedNext(await workspaceFor(flags), flags, progress("Reading"));
  if (flags.json) return printJson(answer);
  const { nextLines, nextMarkdown } = await import("../views/next.js");
  const hasFlags = (flags.project ?? flags.projects ?? flags.branches) !== undefined;
  printLines(flags.markdown ? nextMarkdown(answer) : nextLines(answer, hasFlags));
  warnOfNotes(answer.notes);
}
