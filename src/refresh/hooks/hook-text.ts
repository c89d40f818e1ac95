// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are shell code.
export const HOOK_NAMES = ["post-commit", "post-merge", "post-checkout", "post-rewrite"] as const;

/**
 * The same in every hook and on every machine, so that it can stand in a tracked file. It leaves stdin alone.
 * It sources a script, and asks git for its folder only as a last resort, since the commit waits for each new process.
 */
export const HOOK_LINE =
  '(hook=$0 d=${GIT_DIR:-.git}; [ -f "$d/commondir" ] && d=$d/../..; [ -d "$d" ] || d=$(git rev-parse --git-common-dir); . "$d/ctx/start") </dev/null >/dev/null 2>&1 || true # ctx-collector';

/** For a hook manager's settings, where short matters more than quick. */
export const LAUNCHER_COMMAND = '/bin/sh "$(git rev-parse --git-common-dir)/ctx/hook"';

const VERSION_1_LINE = `${LAUNCHER_COMMAND} "$0" "$@" </dev/null >/dev/null 2>&1 || true # ctx-collector`;

/** Stands beside the hooks folder, so that a hook moved there keeps its name and its relative links. */
export const ORIGINALS_FOLDER = "ctx-original-hooks";

/** The hook that ctx writes where there is none, or where it has moved one away. */
export const STUB = `#!/bin/sh
${HOOK_LINE}
# Written by \`ctx hooks install\`, and removed by \`ctx hooks uninstall\`.
# In a working tree, .git/info/exclude hides it from git. To share lines that you add, use \`git add -f\`.
`;

/** The last lines of our hook, which run the one that it replaced. They spell out its name, since pre-commit may rename ours. */
export function callOfOriginal(name: string): string {
  return `original="\${0%/*}/../${ORIGINALS_FOLDER}/${name}"
if [ -x "$original" ]; then exec "$original" "$@"; fi
`;
}

/** A hook's text, with what version 1 wrote into it in today's form. */
export function upgraded(text: string, name: string): string {
  return text
    .replace(`${VERSION_1_LINE}\n`, () => `${HOOK_LINE}\n`)
    .replace(STUB + callOfOriginal("${0##*/}"), () => STUB + callOfOriginal(name));
}

/** `exec ruby -x "$0" "$@"`, but not `exec "${0%/*}/other"`. */
const RUNS_ITSELF_AGAIN = /^[^#\n]{0,20}exec\b.{0,200}\$\{?0\b(?!%|#)/m;
/** `$(dirname "$0")`, which names another file than the script. */
const PART_OF_PATH = /\$\((?:dir|base)name[^)]*\)/g;
/** `exit 0` and `exec lint`, but not the redirection `exec >log`. */
const ENDS_SCRIPT = /^(?:exit\b|exec +(?!\d*[<>]))/;
/** "#!/bin/sh", "#!/usr/bin/env bash" */
const SHELL_SHEBANG = /^#![^\r\n]*[/ ](?:ba|da|z|k)?sh(?: [^\r\n]*)?\n/;

export function isShellScript(text: string): boolean {
  // One that hands itself to another interpreter is a shell script only up to there.
  if (RUNS_ITSELF_AGAIN.test(text.replace(PART_OF_PATH, ""))) return false;
  // Git hands a text file without a shebang to the shell.
  return SHELL_SHEBANG.test(text) || !/^#!|\0/.test(text);
}

/** At the top, since the hook may end in `exec` or `exit`, and its last command gives its exit code. */
export function withHookLine(text: string): string {
  const start = text.startsWith("#!") ? text.indexOf("\n") + 1 : 0;
  return `${text.slice(0, start)}${HOOK_LINE}\n${text.slice(start)}`;
}

export function withoutHookLine(text: string): string {
  return text.replace(`${HOOK_LINE}\n`, "");
}

/** Whether a hook has the line, and whether the script gets that far. */
export function hookLineIn(text: string): "reached" | "unreached" | undefined {
  const lines = text.split("\n").filter((line) => !line.trimStart().startsWith("#"));
  const at = lines.findIndex((line) => /\/ctx\/(?:hook|start)\b|# ctx-collector$/.test(line.trimEnd()));
  if (at < 0) return undefined;
  return lines.slice(0, at).some((line) => ENDS_SCRIPT.test(line)) ? "unreached" : "reached";
}
