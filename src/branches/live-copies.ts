import { uniqueBy } from "../support/collections.js";
import { nameOf } from "../support/paths.js";
import { byCodePoint } from "../support/text.js";
import type { Copy } from "./copies.js";
import type { Offer } from "./offers.js";

/** Of several copies of one feature, those that no other has built on, newest first. */
export function liveCopies(copies: readonly Copy[]): Copy[] {
  const distinct = uniqueBy(
    copies.toSorted((a, b) => byNaturalHome(a.offer, b.offer)),
    ({ offer }) => contentOf(offer),
  );
  const live = distinct.filter(
    ({ offer }) => !distinct.some((other) => builtOn(other.offer, offer) && !builtOn(offer, other.offer)),
  );
  const changedAt = ({ offer }: Copy): number => offer.lastChange?.committedAt ?? Number.MAX_SAFE_INTEGER;
  return (live.length ? live : distinct).sort((a, b) => changedAt(b) - changedAt(a));
}

function contentOf({ changed, snapshot }: Offer): string {
  return changed.map(({ path }) => `${path} ${snapshot.idsOf(path).at(-1)}`).join("\n");
}

function builtOn(later: Offer, earlier: Offer): boolean {
  return earlier.lastChange !== undefined && later.ancestors().has(earlier.lastChange.hash);
}

/** Among lines with the same copy: the one named after the feature, a local one, then the one with least on top. */
function byNaturalHome(a: Offer, b: Offer): number {
  const isNamed = ({ line, unit }: Offer): number => Number(line.name.includes(nameOf(unit.place)));
  return (
    isNamed(b) - isNamed(a) ||
    Number(a.line.remote) - Number(b.line.remote) ||
    a.ancestors().size - b.ancestors().size ||
    byCodePoint(a.line.name, b.line.name)
  );
}
