import type { CommandSpec } from "../command-spec.js";
import { commandName } from "../command-spec.js";

/** The signs of COMP_WORDBREAKS that can stand unquoted in an argument. Bash makes a word of each run of them. */
const WORD_BREAK = /^[:=@]+$/;

/** Bash hands `--project=api:v2` over as `--project`, `=`, `api`, `:` and `v2`, and does not say where spaces stood. */
export function rejoinBashWords(pieces: readonly string[], commands: readonly CommandSpec[]): string[] {
  const commandNames = commands.flatMap((command) => [command, ...(command.subcommands ?? [])]).map(commandName);
  const words: string[] = [];
  for (const [index, piece] of pieces.entries()) {
    const previous = pieces[index - 1] ?? "";
    // "next @acme/shop", unlike "next web@beta"
    const startsName = piece.startsWith("@") && (previous.startsWith("-") || commandNames.includes(previous));
    const continues = WORD_BREAK.test(piece) ? !startsName : piece !== "" && WORD_BREAK.test(previous);
    words.push(continues ? (words.pop() ?? "") + piece : piece);
  }
  return words;
}

/** The end of the last word that bash puts an answer in place of: "v" of "api:v", but "@b" of "web@b". */
export function replacedByBash(pieces: readonly string[]): string {
  const [previous, last] = [pieces.at(-2) ?? "", pieces.at(-1) ?? ""];
  if (WORD_BREAK.test(last)) return last.endsWith("@") ? "@" : "";
  const followsAtSign = last !== "" && WORD_BREAK.test(previous) && previous.endsWith("@");
  return (followsAtSign ? "@" : "") + unquoted(last).text;
}

/** What a word that is being typed stands for: `"my sh` is `my sh`, with its quote still open. Nothing is expanded. */
export function unquoted(word: string): { text: string; openQuote?: string } {
  let text = "";
  let openQuote: string | undefined;
  for (let index = 0; index < word.length; index++) {
    const character = word.charAt(index);
    const escapes = !openQuote || (openQuote === '"' && /["$`\\]/.test(word.charAt(index + 1)));
    if (character === "\\" && escapes) text += word.charAt(++index);
    else if (character === openQuote) openQuote = undefined;
    else if (!openQuote && /['"]/.test(character)) openQuote = character;
    else text += character;
  }
  return { text, openQuote };
}

/** Text that bash will read as itself, after the quote that the user has opened. */
export function escapedForBash(text: string, openQuote: string | undefined): string {
  if (!openQuote) return text.replace(/[^\w\-./@+,\u00a0-\uffff]/g, "\\$&");
  const inside =
    openQuote === "'" ? text.replaceAll("'", "'\\''") : text.replace(/["$`\\]/g, "\\$&").replaceAll("!", '"\\!"');
  // Bash closes the quote itself, unless the text ends in one.
  return inside.endsWith(openQuote) ? inside + openQuote : inside;
}
