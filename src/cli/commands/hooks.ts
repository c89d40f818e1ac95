import { existsSync, realpathSync } from "node:fs";
import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { chosenFolders } from "../../refresh/hooks/chosen-folders.js";
import { HOOK_LINE, ORIGINALS_FOLDER } from "../../refresh/hooks/hook-text.js";
import { hooksLeftToOwner, planInstall } from "../../refresh/hooks/install.js";
import { adviceOnLaterLfs } from "../../refresh/hooks/lfs.js";
import { planUninstall } from "../../refresh/hooks/uninstall.js";
import { logFile, readLog } from "../../refresh/log.js";
import { pendingMarks } from "../../refresh/pending.js";
import { groupBy } from "../../support/collections.js";
import { plural, printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { requireWritable, workspaceFor } from "../open.js";
import { print, printJson, printLines, warn } from "../output.js";
import { carryOut, changeLines, changesAsJson, healthLines, manualLines, rowsOf } from "../views/hooks.js";

export async function runHooksInstall(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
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

export async function runHooksUninstall(flags: CommonFlags & { dryRun?: boolean }, names: string[]): Promise<void> {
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

export async function runHooksStatus(flags: CommonFlags, names: string[]): Promise<void> {
  // A broken configuration may be the very thing that the log has to tell.
  const workspace = await workspaceFor(flags, { lenient: true });
  const { root } = workspace;
  const { checkouts, unversioned } = await checkoutsOf(await chosenFolders(workspace, names));
  const rows = rowsOf(checkouts, root);
  const log = readLog(root);
  const last = log.at(-1);
  const failures = log.filter(({ outcome }) => outcome === "failed").slice(-3);
  const pending = pendingMarks(root).length > 0;
  if (flags.json) return printJson({ repositories: rows, unversioned, last_refresh: last ?? null, failures, pending });
  const history = [
    ...(workspace.readOnly
      ? ["Hooks refresh a workspace, and there is none here. Run `ctx init` in a new folder, and `ctx add` there."]
      : []),
    last ? `Last refresh: ${last.at}, ${last.outcome}: ${last.message}` : "No refresh has run yet.",
    ...(pending ? ["A hook has asked for a refresh that has not finished."] : []),
    ...failures.filter((entry) => entry !== last).map(({ at, message }) => `Failed at ${at}: ${message}`),
    ...(failures.length ? [`The log is ${shownPath(logFile(root))}`] : []),
  ];
  printLines([...healthLines(rows, unversioned), "", ...history.map(printable)]);
}
