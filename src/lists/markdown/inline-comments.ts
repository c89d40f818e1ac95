import { getOrCreate } from "../../support/collections.js";

/**
 * Removes HTML comments from a paragraph, and leaves alone what only looks like one: `<!-- in code -->`.
 * A test holds it to micromark, which a scan would otherwise have to load for this alone.
 */
export function withoutComments(text: string): string {
  if (!text.includes("<!--")) return text;
  const codeEnd = codeEndsIn(text);
  const opening = /\\[\\`<]|`+|<!--/g;
  let result = "";
  let kept = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    if (match[0][0] === "`") opening.lastIndex = codeEnd(match[0].length, opening.lastIndex);
    if (match[0] !== "<!--") continue;
    const end = text.indexOf("-->", match.index + 2);
    if (end < 0) break;
    result += text.slice(kept, match.index).trimEnd();
    kept = opening.lastIndex = end + 3;
  }
  return kept === 0 ? text : (result + text.slice(kept)).trim();
}

/** Gives the end of the next run of so many backticks, or `from` if there is none. `from` must not decrease. */
function codeEndsIn(text: string): (length: number, from: number) => number {
  const endsByLength = new Map<number, number[]>();
  for (const { 0: run, index } of [...text.matchAll(/`+/g)].reverse())
    getOrCreate(endsByLength, run.length, () => []).push(index + run.length);
  return (length, from) => {
    const ends = endsByLength.get(length) ?? [];
    while ((ends.at(-1) ?? Infinity) <= from) ends.pop();
    return ends.at(-1) ?? from;
  };
}
