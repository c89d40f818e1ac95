import { groupBy } from "../../support/collections.js";
import { type Citation, compareNumbers } from "./citations.js";
import type { Definition } from "./definitions.js";

/** "Requirements: 3.1" may mean what the spec calls "REQ-3.1", and the other way round. */
const REQUIREMENT_PREFIXES = ["", "REQ", "R"];
/** Each story may have an "AC-1" of its own. */
export const CRITERION_PREFIX = /^A[CS]$/;

export interface Lookup {
  found: Definition[];
  /** The document has IDs of this kind. */
  usesPrefix: boolean;
  /** What is wrong, as it goes on after "which". */
  fault?: "is not in" | "is only partly in" | "has several meanings in";
}

export function lookUp({ prefix, number, through = number }: Citation, definitions: readonly Definition[]): Lookup {
  const synonyms = REQUIREMENT_PREFIXES.includes(prefix)
    ? [...REQUIREMENT_PREFIXES, ...(prefix ? [] : ["FR", "US"])]
    : [];
  const used = [prefix, ...synonyms].find((one) => definitions.some((definition) => definition.prefix === one));
  const isCited = (other: Definition): boolean =>
    other.prefix === used &&
    other.number.split(".").length === number.split(".").length &&
    compareNumbers(number, other.number) <= 0 &&
    compareNumbers(other.number, through) <= 0;
  const namesakes = [...groupBy(definitions.filter(isCited), (definition) => definition.number).values()];
  const usesPrefix = used !== undefined;
  if (CRITERION_PREFIX.test(prefix) && namesakes.some((same) => same.length > 1 && !same[0]?.isSection))
    return { found: [], usesPrefix, fault: "has several meanings in" };
  const found = namesakes.map(([first]) => first as Definition);
  const isWhole = [number, through].every((end) => found.some((definition) => definition.number === end));
  return { found, usesPrefix, fault: isWhole ? undefined : found.length ? "is only partly in" : "is not in" };
}
