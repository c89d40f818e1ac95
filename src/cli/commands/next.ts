import { cachedNext } from "../../queries/cached-next.js";
import type { NextQuery } from "../../queries/next.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { printJson, printLines, progress, warnOfNotes } from "../output.js";

export async function run(
  flags: CommonFlags & NextQuery & { markdown?: boolean },
  project: string | undefined,
): Promise<void> {
  const workspace = await workspaceFor(flags);
  const { json, markdown, ...query } = flags;
  const answer = await cachedNext(workspace, { ...query, project: project ?? flags.project }, progress("Reading"));
  if (json) return printJson(answer);
  const { nextLines, nextMarkdown } = await import("../views/next.js");
  const hasFlags = ((project ? undefined : flags.project) ?? flags.projects ?? flags.branches) !== undefined;
  const sameScope = `${project ? ` --project ${project}` : ""}${hasFlags ? ", with the same flags" : ""}`;
  printLines(markdown ? nextMarkdown(answer) : nextLines(answer, sameScope));
  warnOfNotes(answer.notes);
}
