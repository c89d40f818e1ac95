/** Blanks out inline code, keeping every other character in its place. Linear, unlike a pattern with a back-reference. */
export function withoutCode(text: string): string {
  if (!text.includes("`")) return text;
  const runs = [...text.matchAll(/`+/g)].map((match) => ({ start: match.index, length: match[0].length, closer: -1 }));
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index] as (typeof runs)[number];
    run.closer = nextOfLength.get(run.length) ?? -1;
    nextOfLength.set(run.length, index);
  }
  let result = "";
  for (const { start, closer } of runs) {
    const end = runs[closer];
    if (!end || start < result.length || text[start - 1] === "\\") continue;
    result += text.slice(result.length, start) + "`".repeat(end.start + end.length - start);
  }
  return result + text.slice(result.length);
}
