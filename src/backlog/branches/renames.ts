import { lastingName, unarchivedName } from "../../formats/reader/position.js";
import { count, groupBy } from "../../support/collections.js";
import { nameOf, pathBelow } from "../../support/paths.js";
import type { Source } from "../portfolio.js";
import type { Versions } from "./align-tasks.js";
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

/** Pairs the lists of three versions of a unit, also where its folder or one of its files has another name. */
export function alignLists(base: Source[], ours: Source[], theirs: Source[]): Partial<Versions<Source>>[] {
  const rows: Partial<Versions<Source>>[] = base.map((list) => ({ base: list }));
  const keys: ((list: Source) => string)[] = [
    ({ file, unit }) => (unit.feature ? `${pathBelow(unit.place, file.path)}` : `${file.path}\0${file.uidPath}`),
    ({ file }) => `${file.uidPath}\0${file.archived}`,
    ({ file }) => file.uidPath,
    ({ file, list }) => `${nameOf(file.path)}\0${list.tasks[0]?.title}`,
    ({ list }) => list.tasks.map(({ title }) => title).join("\0"),
  ];
  for (const [side, version] of [
    ["ours", ours],
    ["theirs", theirs],
  ] as const) {
    let rest = version;
    for (const keyOf of keys) {
      const free = groupBy(rows.filter((row) => !row[side]).reverse(), (row) =>
        keyOf((row.base ?? row.ours) as Source),
      );
      rest = rest.filter((list) => {
        const row = free.get(keyOf(list))?.pop();
        if (row) row[side] = list;
        return !row;
      });
    }
    for (const list of rest) rows.push({ [side]: list });
  }
  return rows;
}
