import { SCHEMA_VERSION } from "../../backlog/backlog.js";
import type { Brief } from "../../queries/brief.js";
import { cachedBrief } from "../../queries/brief-cached.js";
import { CtxError } from "../../support/errors.js";
import { fileFromHere } from "../../workspace/workspace.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { print, printJson } from "../output.js";
import { briefText, fitBrief } from "../views/brief.js";

const NOTHING: Brief = { project: null, feature: null, tasks: [], waits: [], tests: [] };

export async function run(flags: CommonFlags): Promise<void> {
  const brief = await fittedBrief(flags).catch((error) => {
    // It starts every conversation of an agent, also in folders that hold no project.
    if (error instanceof CtxError && error.code === "no-projects") return undefined;
    throw error;
  });
  if (flags.json) printJson(brief ?? NOTHING);
  else if (brief) print(briefText(brief));
}

async function fittedBrief(flags: CommonFlags): Promise<Brief | undefined> {
  const workspace = await workspaceFor(flags);
  const brief = await cachedBrief(workspace);
  return brief && fitBrief(brief, (path) => fileFromHere(workspace, path), flags.json ? asJson : briefText);
}

function asJson(brief: Brief): string {
  return JSON.stringify({ schema_version: SCHEMA_VERSION, ...brief }, null, process.stdout.isTTY ? 2 : undefined);
}
