import type { CommandSpec } from "../command-list.js";
import { candidatesFor } from "../completion/candidates.js";
import { escapedForBash, unquoted } from "../completion/quoting.js";
import { type Shell, shellNamed } from "../completion/scripts.js";
import { printLines } from "../output.js";

/** Users keep the scripts of `ctx completion` in files, so this command's arguments and output must stay. */
export function completerFor(commands: CommandSpec[]): {
  run(flags: object, shell: string, words: string[]): Promise<void>;
} {
  return { run: async (_, shell, words) => printLines(await linesFor(commands, shellNamed(shell), words)) };
}

async function linesFor(commands: CommandSpec[], shell: Shell, typed: string[]): Promise<string[]> {
  const last = unquoted(typed.at(-1) ?? "");
  // Fish has taken the quotes off the finished words.
  const before = typed.slice(0, -1).map((word) => (shell === "fish" ? word : unquoted(word).text));
  if (shell === "bash") {
    // Bash splits `--project=shop` into three words, and inserts what it is given without quoting it.
    const found = await candidatesFor(
      commands,
      before.filter((word) => word !== "="),
      last.text === "=" ? "" : last.text,
    );
    return found.map(({ word }) => escapedForBash(word, last.openQuote));
  }
  const [, flag, value = last.text] = /^(--[\w-]+)=(.*)$/s.exec(last.text) ?? [];
  const found = await candidatesFor(commands, flag ? [...before, flag] : before, value);
  return found.map(({ word, about }) => {
    const whole = flag ? `${flag}=${word}` : word;
    if (shell === "fish") return `${whole}\t${about ?? ""}`;
    return `${whole.replace(/[\\:]/g, "\\$&")}${about ? `:${about}` : ""}`;
  });
}
