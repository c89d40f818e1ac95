import { distance } from "fastest-levenshtein";

/** Up to three candidates that `typed` may have meant. Each candidate is known by several spellings. */
export function nearest<T>(typed: string, candidates: readonly T[], spellingsOf: (candidate: T) => string[]): T[] {
  const wanted = typed.toLowerCase().slice(0, 200);
  const scoreOf = (spelling: string): number => {
    const known = spelling.toLowerCase();
    return Math.min(distance(wanted, known.slice(0, 200)), known.includes(wanted) ? 1.5 : Infinity);
  };
  return candidates
    .map((candidate) => ({ candidate, score: Math.min(...spellingsOf(candidate).map(scoreOf)) }))
    .filter(({ score }) => score <= Math.max(2, wanted.length / 3))
    .sort((a, b) => a.score - b.score)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
