import { realpathSync } from "node:fs";
import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { chosenFolders } from "../../refresh/hooks/chosen-folders.js";
import { HOOK_LINE } from "../../refresh/hooks/hook-text.js";
import { hooksLeftToOwner, planInstall } from "../../refresh/hooks/install.js";
import { adviceOnLaterLfs } from "../../refresh/hooks/lfs.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { print, printJson, printLines } from "../output.js";
import { carryOut, changeLines, changesAsJson, healthLines, manualLines, rowsOf } from "../views/hooks.js";

export async function run(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags);
  requireWritable(workspace);
  const { root, projectsDir } = workspace;
  const { checkouts, unversioned } = await checkoutsOf(await chosenFolders(workspace, names));
  const registration = { root, projectsDir, node: process.execPath, cli: realpathSync(process.argv[1] as string) };
  const changes = checkouts.flatMap((checkout) => carryOut(planInstall(checkout, registration), flags.dryRun));
  const rows = rowsOf(checkouts, root);
  if (flags.json) return printJson({ changes: changesAsJson(changes), repositories: rows, unversioned });
  if (flags.dryRun) {
    const manual = manualLines(checkouts.flatMap(hooksLeftToOwner));
    printLines([
      ...changeLines(changes),
      ...manual,
      "",
      "Nothing was written. The line that each hook gets is:",
      HOOK_LINE,
    ]);
  } else {
    const advice = changes.length ? adviceOnLaterLfs(checkouts) : undefined;
    printLines([...healthLines(rows, unversioned), ...(advice ? ["", advice] : [])]);
    if (changes.length === 0 && checkouts.length) print("Nothing needed changing.");
  }
}
