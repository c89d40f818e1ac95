import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { chosenFolders } from "../../refresh/hooks/chosen-folders.js";
import { logFile, readLog } from "../../refresh/log.js";
import { pendingMarks } from "../../refresh/pending.js";
import { printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { workspaceFor } from "../open.js";
import { printJson, printLines } from "../output.js";
import { healthLines, rowsOf } from "../views/hooks.js";

export async function run(flags: CommonFlags, names: string[]): Promise<void> {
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
