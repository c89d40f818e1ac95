import { existsSync } from "node:fs";
import { ORIGINALS_FOLDER } from "../../hooks/hook-text.js";
import { placesOf } from "../../hooks/places.js";
import { sitesOf } from "../../hooks/sites.js";
import { planUninstall } from "../../hooks/uninstall.js";
import { groupBy } from "../../support/collections.js";
import { plural, printable } from "../../support/text.js";
import { openWorkspace, shownPath } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { print, printJson, printLines, warn } from "../output.js";
import { carryOut, changeLines, changesAsJson } from "../views/hooks.js";

export async function run(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
  const workspace = await openWorkspace({ projectsDir: flags.projects, lenient: true });
  const { sites } = await sitesOf(await placesOf(workspace, names));
  const byRepository = [...groupBy(sites, ({ repository }) => repository.commonDir).values()]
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
