import { lastingName, unarchivedName } from "../../formats/reader/position.js";
import { count } from "../../support/collections.js";
import type { UnitContents } from "./merge-unit.js";

function featureNameOf({ features }: UnitContents): string | undefined {
  return features.length === 1 ? features[0]?.folder.name : undefined;
}

function titlesOf({ lists }: UnitContents): Set<string> {
  return new Set(lists.flatMap(({ list }) => list.tasks.map(({ title }) => title)));
}

/** Whether two units are one feature that was archived, or taken out of the archive. */
export function haveSameName(a: UnitContents, b: UnitContents): boolean {
  const [first, second] = [featureNameOf(a), featureNameOf(b)];
  const isSameKind = a.unit.format === b.unit.format || Boolean(a.unit.feature && b.unit.feature);
  return isSameKind && first !== undefined && second !== undefined && unarchivedName(first) === unarchivedName(second);
}

/** The one of `others` that is the same feature in another place: archived, renumbered or renamed. */
export function findRenamed<T extends UnitContents>(wanted: UnitContents, others: readonly T[]): T | undefined {
  const [name, titles] = [featureNameOf(wanted), titlesOf(wanted)];
  const hasSameTasks = (other: T): boolean => {
    const otherName = featureNameOf(other);
    if (name === undefined || otherName === undefined) return false;
    const otherTitles = titlesOf(other);
    const shared = count(titles, (title) => otherTitles.has(title));
    // "002-bugfix" and "003-bugfix" are two features unless their tasks say otherwise.
    if (lastingName(otherName) === lastingName(name)) return shared * 2 >= Math.min(titles.size, otherTitles.size);
    return shared > 1 && shared * 2 > Math.max(titles.size, otherTitles.size);
  };
  return others.find((other) => haveSameName(wanted, other)) ?? others.find(hasSameTasks);
}
