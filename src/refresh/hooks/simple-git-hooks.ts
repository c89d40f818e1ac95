import { join } from "node:path";
import { unique } from "../../support/collections.js";
import { attempt } from "../../support/errors.js";
import { readTextIfThere } from "../../support/read-file.js";
import type { Checkout } from "./checkouts.js";
import { HOOK_NAMES, LAUNCHER_COMMAND } from "./hook-text.js";
import type { Warning } from "./warning.js";

/** In the order in which simple-git-hooks tries them. */
const CONFIG_FILES = [
  ...[".simple-git-hooks", "simple-git-hooks"].flatMap((stem) => [".cjs", ".js", ".mjs"].map((end) => stem + end)),
  ".simple-git-hooks.json",
  "simple-git-hooks.json",
  "package.json",
];

/** What each run of simple-git-hooks does to the hooks that ctx needs. */
interface Settings {
  file: string;
  /** The hooks listed in `preserveUnused`. */
  preserved: string[];
  deleted: string[];
  /** Written anew, with a command that does not call ctx. */
  overwritten: string[];
}

export function hooksThatSimpleGitHooksResets(checkout: Checkout): string[] {
  const settings = settingsOf(checkout);
  return settings ? [...settings.deleted, ...settings.overwritten] : [];
}

export function simpleGitHooksWarnings(checkout: Checkout): Warning[] {
  const settings = settingsOf(checkout);
  if (!settings) return [];
  const { file, preserved, deleted, overwritten } = settings;
  const where = file === "package.json" ? '"simple-git-hooks" in package.json' : file;
  const warnings: Warning[] = [];
  if (deleted.length)
    warnings.push({
      message: `each run of simple-git-hooks, as in \`npm install\`, deletes ${deleted.join(", ")}. To keep ctx's hooks, set this in ${where}:`,
      snippet: `"preserveUnused": ${JSON.stringify(unique([...preserved, ...deleted])).replaceAll(",", ", ")}`,
    });
  if (overwritten.length)
    warnings.push({
      message: `each run of simple-git-hooks removes ctx's line from ${overwritten.join(", ")}. In ${where}, start each of those commands with this (quoted for a "string"):`,
      snippet: JSON.stringify(`${LAUNCHER_COMMAND} "$0" "$@" </dev/null >/dev/null 2>&1 || true; `).slice(1, -1),
    });
  return warnings;
}

function settingsOf({ repository, kind }: Checkout): Settings | undefined {
  if (kind === "husky") return undefined;
  for (const file of CONFIG_FILES) {
    const text = settingsText(repository.top, file);
    if (text === undefined) continue;
    // `preserveUnused: true` or `"preserveUnused": ["post-merge"]`
    const preserve = /\bpreserveUnused["']?\s*:\s*(true|\[[^\]]{0,2000}\])/.exec(text)?.[1] ?? "";
    const preserved: string[] = preserve === "true" ? [...HOOK_NAMES] : (preserve.match(/[a-z][a-z\d-]+/g) ?? []);
    const commandOf = (name: string): string | undefined => new RegExp(`["']${name}["']\\s*:\\s*(.*)`).exec(text)?.[1];
    return {
      file,
      preserved,
      deleted: HOOK_NAMES.filter((name) => commandOf(name) === undefined && !preserved.includes(name)),
      overwritten: HOOK_NAMES.filter((name) => commandOf(name)?.includes("/ctx/hook") === false),
    };
  }
  return undefined;
}

/** Without comments, and JSON with one setting a line. A script is only searched, since it must not be run. */
function settingsText(top: string, file: string): string | undefined {
  const text = readTextIfThere(join(top, file));
  if (text === undefined || !file.endsWith(".json")) return text?.replace(/^[ \t]*(?:\/\/|\/?\*).*/gm, "");
  return attempt(() => {
    const settings = file === "package.json" ? JSON.parse(text)["simple-git-hooks"] : JSON.parse(text);
    return settings && typeof settings === "object" ? JSON.stringify(settings, null, 1) : undefined;
  });
}
