export type Words = ReadonlySet<string>;

/** Without T-numbers, which change in "(depends on T012)" when tasks are renumbered. Chinese and Japanese go by character. */
export function wordsIn(title: string): Words {
  const words = title.toLowerCase().match(/[\u3040-\u9fff]|[^\s\p{P}\p{S}\u3040-\u9fff]+/gu) ?? [];
  return new Set(words.filter((word) => !/^t\d/.test(word)));
}

function sharedBy(a: Words, b: Words): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared;
}

/** From 0 to 1. */
export function likeness(a: Words, b: Words): number {
  return (2 * sharedBy(a, b)) / (a.size + b.size || 1);
}

/** Whether most of the shorter title is in the longer one. */
export function areAlike(first: string, second: string): boolean {
  const [a, b] = [wordsIn(first), wordsIn(second)];
  return first === second || sharedBy(a, b) * 2 > Math.min(a.size, b.size);
}
