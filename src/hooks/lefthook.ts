import { join } from "node:path";
import { readTextIfThere } from "../support/read-file.js";
import { readRaw } from "./changes.js";
import { HOOK_NAMES } from "./hook-text.js";
import type { Site } from "./sites.js";

const CONFIG_FILES = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["", "-local"].flatMap((variant) => [".yml", ".yaml"].map((ending) => stem + variant + ending)),
);

export function isLefthooks({ folder }: Site, name: string): boolean {
  return /\bLEFTHOOK\b/.test(readRaw(join(folder, name)) ?? "");
}

/** Whether the hook is lefthook's, its settings have the line, and they hold no condition that may pass over it. */
export function isCalledByLefthook(site: Site, name: string): boolean {
  if (!isLefthooks(site, name)) return false;
  const sections = CONFIG_FILES.flatMap(
    (file) => readTextIfThere(join(site.repository.top, file))?.split(/^(?=[\w-]+:)/m) ?? [],
  ).filter((section) => section.startsWith(`${name}:`));
  return sections.some((section) => /^[^#\n]*\/ctx\/hook\b/m.test(section)) && !sections.some(hasCondition);
}

/** The hooks that lefthook will write anew, without ctx's line. */
export function hooksThatLefthookResets(site: Site): string[] {
  return HOOK_NAMES.filter((name) => isLefthooks(site, name) && !isCalledByLefthook(site, name));
}

export function lefthookSettings(hooks: readonly string[]): string[] {
  const run = '/bin/sh "$(git rev-parse --git-common-dir)/ctx/hook" 2>/dev/null || true';
  return hooks.flatMap((name) => [`${name}:`, "  commands:", "    ctx:", `      run: ${run}`]);
}

/** Only the hook's own keys count. A condition on another command does not touch ours. */
function hasCondition(section: string): boolean {
  const indent = /\n( +)[^ #\n]/.exec(section)?.[1] ?? " ";
  return new RegExp(`^${indent}(?:skip|only|piped):(?! *false)`, "m").test(section);
}
