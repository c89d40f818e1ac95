// The dashboard runs this in the browser, so it imports nothing but types and plain helpers.
import type { Item } from "../backlog/backlog.js";
import type { PassedOver } from "../planning/prospects.js";
import { plural } from "../support/text.js";
import type { NextAnswer } from "./next.js";

/** `items` and `then` together, in the order in which they were picked, which is that of `reasons`. */
export function picksInOrder({ items, then, reasons }: NextAnswer): Item[] {
  const byUid = new Map([...items, ...then].map((item) => [item.uid, item]));
  return Object.keys(reasons).flatMap((uid) => byUid.get(uid) ?? []);
}

/**
 * The day's plan by feature, each named as "shop#002-checkout", or by its project where it has no feature.
 * A feature comes a second time where one of its tasks depends on a task further down.
 */
export function planGroups<T extends Pick<Item, "uid" | "project" | "feature" | "depends_on">>(
  picks: readonly T[],
): [name: string, picks: T[]][] {
  const groups: [name: string, picks: T[]][] = [];
  for (const pick of picks) {
    const name = pick.feature ? `${pick.project}#${pick.feature}` : pick.project;
    const needed = groups.findLastIndex(([, own]) => own.some(({ uid }) => pick.depends_on?.includes(uid)));
    const group = groups.findLast(([other], index) => other === name && index >= needed);
    if (group) group[1].push(pick);
    else groups.push([name, [pick]]);
  }
  return groups;
}

/** "Passed over: 3 idle lists, 12 tasks that look built." */
export function passedOverLine({ idle, looks_built, needs_tick }: PassedOver): string | undefined {
  const parts = [
    idle && plural(idle, "idle list"),
    looks_built && plural(looks_built, "task that looks built", "tasks that look built"),
    needs_tick && plural(needs_tick, "task that only needs its tick", "tasks that only need their tick"),
  ].filter(Boolean);
  return parts.length ? `Passed over: ${parts.join(", ")}.` : undefined;
}
