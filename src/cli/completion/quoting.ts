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
