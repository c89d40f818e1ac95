import { realpathSync } from "node:fs";
import { healthOf } from "../../hooks/health.js";
import { HOOK_LINE } from "../../hooks/hook-text.js";
import { hooksLeftToOwner, planInstall } from "../../hooks/install.js";
import { placesOf } from "../../hooks/places.js";
import { sitesOf } from "../../hooks/sites.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { print, printJson, printLines } from "../output.js";
import {
  carryOut,
  changeLines,
  changesAsJson,
  healthLines,
  lefthookLines,
  manualLines,
  rowsOf,
} from "../views/hooks.js";

export async function run(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags);
  const { root, projectsDir } = workspace;
  const { sites, unversioned } = await sitesOf(await placesOf(workspace, names));
  const registration = { root, projectsDir, node: process.execPath, cli: realpathSync(process.argv[1] as string) };
  const changes = sites.flatMap((site) => carryOut(planInstall(site, registration), flags.dryRun));
  const rows = rowsOf(sites, (site) => healthOf(site, root));
  if (flags.json) return printJson({ changes: changesAsJson(changes), repositories: rows, unversioned });
  if (flags.dryRun) {
    const manual = manualLines(sites.flatMap(hooksLeftToOwner));
    printLines([
      ...changeLines(changes),
      ...manual,
      "",
      "Nothing was written. The line that each hook gets is:",
      HOOK_LINE,
    ]);
  } else {
    printLines([...healthLines(rows, unversioned), ...lefthookLines(sites)]);
    if (changes.length === 0 && sites.length) print("Nothing needed changing.");
  }
}
