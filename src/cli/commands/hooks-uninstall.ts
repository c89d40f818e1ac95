import { placesOf } from "../../hooks/places.js";
import { sitesOf } from "../../hooks/sites.js";
import { planUninstall } from "../../hooks/uninstall.js";
import { groupBy } from "../../support/collections.js";
import { plural } from "../../support/text.js";
import { type CommonFlags, workspaceFor } from "../open.js";
import { print, printJson, printLines } from "../output.js";
import { carryOut, changeLines, changesAsJson } from "../views/hooks.js";

export async function run(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags);
  const { sites } = await sitesOf(await placesOf(workspace, names));
  const byRepository = [...groupBy(sites, ({ repository }) => repository.commonDir).values()]
    .map((group) => carryOut(planUninstall(group, workspace.root), flags.dryRun))
    .filter((changes) => changes.length);
  if (flags.json) printJson({ changes: changesAsJson(byRepository.flat()) });
  else if (flags.dryRun) printLines([...changeLines(byRepository.flat()), "", "Nothing was written."]);
  else print(`Removed this workspace's hooks from ${plural(byRepository.length, "repository", "repositories")}.`);
}
