import { join } from "node:path";
import { readTextIfThere } from "../../support/read-file.js";
import { readRaw } from "./changes.js";
import type { Checkout } from "./checkouts.js";
import { HOOK_NAMES, LAUNCHER_COMMAND } from "./hook-text.js";
import type { Warning } from "./warning.js";

const CONFIG_FILES = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["", "-local"].flatMap((variant) => [".yml", ".yaml"].map((ending) => stem + variant + ending)),
);

export function isLefthookHook({ folder }: Checkout, name: string): boolean {
  return /\bLEFTHOOK\b/.test(readRaw(join(folder, name)) ?? "");
}

/** Whether the hook is lefthook's, its settings have the line, and they hold no condition that may pass over it. */
export function isCalledByLefthook(checkout: Checkout, name: string): boolean {
  if (!isLefthookHook(checkout, name)) return false;
  // Each key at the margin, such as "post-commit:", starts a section.
  const sections = CONFIG_FILES.flatMap(
    (file) => readTextIfThere(join(checkout.repository.top, file))?.split(/^(?=[\w-]+:)/m) ?? [],
  ).filter((section) => section.startsWith(`${name}:`));
  return sections.some((section) => /^[^#\n]*\/ctx\/hook\b/m.test(section)) && !sections.some(hasCondition);
}

/** lefthook writes its hooks anew, without ctx's line. */
export function lefthookWarnings(checkout: Checkout): Warning[] {
  const hooks = HOOK_NAMES.filter((name) => isLefthookHook(checkout, name) && !isCalledByLefthook(checkout, name));
  if (hooks.length === 0) return [];
  const run = `${LAUNCHER_COMMAND} 2>/dev/null || true`;
  return [
    {
      message:
        "each `lefthook install` removes ctx's line. This in its lefthook-local.yml stays, for a hook that has no skip, only or piped setting:",
      snippet: hooks.flatMap((name) => [`${name}:`, "  commands:", "    ctx:", `      run: ${run}`]).join("\n"),
    },
  ];
}

/** Only the hook's own keys count. A condition on another command does not touch ours. */
function hasCondition(section: string): boolean {
  const indent = /\n( +)[^ #\n]/.exec(section)?.[1] ?? " ";
  return new RegExp(`^${indent}(?:skip|only|piped):(?! *false)`, "m").test(section);
}
