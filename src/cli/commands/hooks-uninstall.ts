import { existsSync } from "node:fs";
import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { chosenFolders } from "../../refresh/hooks/chosen-folders.js";
import { ORIGINALS_FOLDER } from "../../refresh/hooks/hook-text.js";
import { planUninstall } from "../../refresh/hooks/uninstall.js";
import { groupBy } from "../../support/collections.js";
import { plural, printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { workspaceFor } from "../open.js";
import { print, printJson, printLines, warn } from "../output.js";
import { carryOut, changeLines, changesAsJson } from "../views/hooks.js";

export async function run(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags, { lenient: true });
  const { checkouts } = await checkoutsOf(await chosenFolders(workspace, names));
  const byRepository = [...groupBy(checkouts, ({ repository }) => repository.commonDir).values()]
    .map((group) => carryOut(planUninstall(group, workspace.root), flags.dryRun))
    .filter((changes) => changes.length);
  for (const { action, path } of flags.dryRun ? [] : byRepository.flat()) {
    if (action === "remove-if-empty" && path.endsWith(ORIGINALS_FOLDER) && existsSync(path)) {
      warn(printable(`${shownPath(path)} holds earlier hook code that had no place to go back to.`));
    }
  }
  if (flags.json) printJson({ changes: changesAsJson(byRepository.flat()) });
  else if (flags.dryRun) printLines([...changeLines(byRepository.flat()), "", "Nothing was written."]);
  else print(`Removed this workspace's hooks from ${plural(byRepository.length, "repository", "repositories")}.`);
}
