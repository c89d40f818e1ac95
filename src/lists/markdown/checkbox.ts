export interface Box {
  /** What stands between the brackets: "", "x", "~". */
  mark: string;
  /** `[ ]*` */
  starred: boolean;
  text: string;
}

// `[x](url)` is a link, `[x]: url` a definition, and `[P]` or `[1]` prose.
const BOX =
  /^\[[ \t\u3000]{0,3}([xX]|[^\p{L}\p{N}\s[\]]\ufe0f?|)[ \t\u3000]{0,3}\](?!\((?!P\d?\) )|: *\S*$)(\\?\*(?=\s|$))?/u;

export function readBox(text: string): Box | undefined {
  if (text[0] !== "[") return undefined;
  const match = BOX.exec(text);
  if (!match) return undefined;
  return {
    mark: (match[1] as string).replace("\ufe0f", ""),
    starred: match[2] !== undefined,
    text: text.slice(text[match[0].length] === ":" ? match[0].length + 1 : match[0].length).trimStart(),
  };
}
