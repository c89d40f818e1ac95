// The insides of character classes. Each `\p{L}` in a pattern takes up to a millisecond to compile, and these ranges next to none.

/** The letters of the world's common scripts, and a few signs that lie among them. */
export const LETTER = String.raw`A-Za-z\u00c0-\u1fff\u3041-\ud7ff\uf900-\ufdff\uff21-\uff3a\uff41-\uff5a\uff66-\uffdc`;
export const LETTER_OR_DIGIT = String.raw`${LETTER}\d\uff10-\uff19`;
/** Symbols and emoji, as UTF-16 units. */
export const EMOJI = String.raw`\u2300-\u23ff\u2600-\u27bf\u2b00-\u2bff\ud800-\udfff\ufe0f`;

/** Matches a text that starts with one of the words, in any letter case. */
export function startsWith(words: string): RegExp {
  return new RegExp(`^(?:${words})(?![${LETTER_OR_DIGIT}])`, "i");
}
