import type { CommandSpec } from "../command-spec.js";
import { candidatesFor, FLAG_WITH_VALUE } from "../completion/candidates.js";
import { type Shell, shellNamed } from "../completion/scripts.js";
import { escapedForBash, rejoinBashWords, replacedByBash, unquoted } from "../completion/shell-words.js";
import { printLines } from "../output.js";

/** Users keep the scripts of `ctx completion` in files, so this command's arguments and output must stay. */
export function completerFor(
  commands: CommandSpec[],
): (flags: object, shell: string, words: string[]) => Promise<void> {
  return async (_, shell, words) => printLines(await linesFor(commands, shellNamed(shell), words));
}

async function linesFor(commands: CommandSpec[], shell: Shell, typed: string[]): Promise<string[]> {
  const words = shell === "bash" ? rejoinBashWords(typed, commands) : typed;
  const last = unquoted(words.at(-1) ?? "");
  // Fish has taken the quotes off the finished words.
  const before = words.slice(0, -1).map((word) => (shell === "fish" ? word : unquoted(word).text));
  const [, flag, value = last.text] = FLAG_WITH_VALUE.exec(last.text) ?? [];
  const found = await candidatesFor(commands, flag ? [...before, flag] : before, value);
  const keptByBash = last.text.length - replacedByBash(typed).length;
  return found.map(({ word, about }) => {
    const whole = flag ? `${flag}=${word}` : word;
    if (shell === "bash") return escapedForBash(whole.slice(keptByBash), last.openQuote);
    if (shell === "fish") return `${whole}\t${about ?? ""}`;
    return `${whole.replace(/[\\:]/g, "\\$&")}${about ? `:${about}` : ""}`;
  });
}
