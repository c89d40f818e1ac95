import type { Checkout } from "./checkouts.js";
import { lefthookWarnings } from "./lefthook.js";
import { lfsWarnings } from "./lfs.js";
import { versionOfScripts } from "./scripts.js";
import { simpleGitHooksWarnings } from "./simple-git-hooks.js";
import type { Warning } from "./warning.js";

const FROM_VERSION_1: Warning = {
  message: "its hooks are from an earlier version. `ctx hooks install` makes them quicker.",
};

export function warningsOf(checkout: Checkout): Warning[] {
  if (checkout.obstacle) return [];
  return [
    ...(versionOfScripts(checkout.repository) === "version-1" ? [FROM_VERSION_1] : []),
    ...lfsWarnings(checkout),
    ...lefthookWarnings(checkout),
    ...simpleGitHooksWarnings(checkout),
  ];
}
