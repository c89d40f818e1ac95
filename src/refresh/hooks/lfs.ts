import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { readRaw } from "./changes.js";
import type { Checkout } from "./checkouts.js";
import { HOOK_LINE, STUB, upgraded, withoutHookLine } from "./hook-text.js";
import type { Warning } from "./warning.js";

/** The hooks that both ctx and Git LFS use. */
const SHARED_HOOKS = ["post-checkout", "post-commit", "post-merge"];

/** Git LFS takes a hook for its own when this many bytes, less the white space around them, are its text. */
const BYTES_COMPARED = 1024;

/** What ctx appends to a hook of Git LFS. The spaces push our lines beyond the bytes that it compares. */
const ENDING = `${" ".repeat(BYTES_COMPARED)}
lfs_status=$?
# Added by \`ctx hooks install\`. The spaces above let Git LFS recognize its hook, which it may replace or remove.
${HOOK_LINE}
[ $lfs_status = 0 ] || (exit $lfs_status)
`;

/** Whether this is the hook as some version of Git LFS wrote it, with nothing added. */
export function isLfsHook(text: string, name: string): boolean {
  return /^#!\/bin\/sh\ncommand -v git-lfs [^\n]*\ngit lfs ([a-z-]+) "\$@"\n$/.exec(text)?.[1] === name;
}

export function withLfsEnding(text: string): string {
  return text + ENDING;
}

export function withoutLfsEnding(text: string): string {
  return text.replace(ENDING, "");
}

/** What Git LFS would write, if it is set up here. Its hooks differ only in their name, and pre-push is its first. */
export function lfsHookFor(folder: string, name: string): string | undefined {
  const prePush = readRaw(join(folder, "pre-push")) ?? "";
  return SHARED_HOOKS.includes(name) && isLfsHook(prePush, "pre-push")
    ? prePush.replaceAll("pre-push", name)
    : undefined;
}

/** The last lines of our hook. They call Git LFS, which cannot write its own hook here, once it is set up. */
export function callOfLfs(name: string): string {
  if (!SHARED_HOOKS.includes(name)) return "";
  return `# Git LFS will not write its hook over this one, so it is called from here once it has written pre-push.
if [ -f "\${0%/*}/pre-push" ] && { read -r line && read -r line; } <"\${0%/*}/pre-push"; then
  case $line in "command -v git-lfs "*) if command -v git-lfs >/dev/null; then git lfs ${name} "$@"; fi ;; esac
fi
`;
}

/** Git LFS is set up, and ctx is all that keeps it from recognizing a hook. */
export function lfsWarnings(checkout: Checkout): Warning[] {
  const { folder, kind, tracked } = checkout;
  const isInTheWay = (name: string): boolean => {
    const text = upgraded(readRaw(join(folder, name)) ?? "", name);
    if (isStub(text, name)) return lfsHookFor(folder, name) !== undefined;
    return text.includes(HOOK_LINE) && isLfsHook(withoutHookLine(text), name);
  };
  if (kind !== "git" || !SHARED_HOOKS.some((name) => !tracked.has(name) && isInTheWay(name))) return [];
  return [
    { message: '`git lfs install` stops at ctx\'s hooks with "Hook already exists". Run `ctx hooks install` first.' },
  ];
}

/** For someone who has Git LFS, and has not set it up in all of these checkouts. */
export function adviceOnLaterLfs(checkouts: readonly Checkout[]): string | undefined {
  const hasStub = ({ folder, kind }: Checkout): boolean =>
    kind === "git" && SHARED_HOOKS.some((name) => isStub(readRaw(join(folder, name)) ?? "", name));
  return hasLfs() && checkouts.some(hasStub)
    ? 'A later `git lfs install` will say "Hook already exists". LFS still works, and `ctx hooks install` ends the message.'
    : undefined;
}

/** Git LFS's hook exits before ctx's line when it does not find the program. */
export function stopsForLackOfLfs(text: string): boolean {
  return text.includes(ENDING) && !hasLfs();
}

function hasLfs(): boolean {
  const program = process.platform === "win32" ? "git-lfs.exe" : "git-lfs";
  return (process.env.PATH ?? "").split(delimiter).some((dir) => existsSync(join(dir, program)));
}

function isStub(text: string, name: string): boolean {
  return text === STUB || text === STUB + callOfLfs(name);
}
