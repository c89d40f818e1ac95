import type { FeatureWork, ProjectWork } from "../backlog/portfolio.js";
import { groupBy } from "../support/collections.js";
import type { ProjectHistory, TaskEvent } from "./events.js";

const byTime = (a: TaskEvent, b: TaskEvent): number => Date.parse(a.at) - Date.parse(b.at);
const placeOf = ({ commit, feature }: TaskEvent): string => `${commit} ${feature}`;
const namesOf = (features: FeatureWork[]): Set<string | undefined> =>
  new Set(features.map(({ feature }) => feature.name));
const signOf = ({ commit, event, title }: TaskEvent): string => `${commit} ${event} ${title}`;

/** Adds what a branch did to the features that were read from it, and that the checkout has not done too. */
export function withBranch(
  known: ProjectHistory,
  own: ProjectHistory,
  work: ProjectWork,
  branch: string,
): ProjectHistory {
  const features = work.features.filter(({ feature }) => feature.branch === branch);
  const [names, namesToday] = [namesOf(features), namesOf(work.features)];
  const asToday = renamerFor(features);
  const knownCommits = new Set(known.events.map(({ commit }) => commit));
  const theirs = own.events.filter(({ feature }) => names.has(feature)).map(asToday);

  // The past that both share is told as the branch tells it, since it may have renumbered or renamed since.
  const shared = theirs.filter(({ commit }) => knownCommits.has(commit));
  const [places, signs] = [new Set(shared.map(placeOf)), new Set(shared.map(signOf))];
  const hasFormerName = ({ feature }: TaskEvent): boolean => feature !== undefined && !namesToday.has(feature);
  const ours = known.events.filter((event) =>
    hasFormerName(event) ? !signs.has(signOf(event)) : !places.has(placeOf(event)),
  );
  const past = [...shared, ...ours.map(asToday)].sort(byTime);

  const last = new Map(past.map(({ uid, event }) => [uid, event]));
  const added = theirs.filter(({ uid, event, commit }) => {
    const isRepeat = last.get(uid) === event || (event === "added" && last.has(uid) && last.get(uid) !== "removed");
    if (knownCommits.has(commit) || isRepeat) return false;
    last.set(uid, event);
    return true;
  });
  return {
    events: [...past, ...added.map((event) => ({ ...event, branch }))].sort(byTime),
    isCommitted: known.isCommitted || own.isCommitted,
    hasGaps: known.hasGaps || own.hasGaps,
  };
}

/** After the merge a task may have another uid than on its own side, as when both sides took the next ID. */
function renamerFor(features: FeatureWork[]): (event: TaskEvent) => TaskEvent {
  const keyOf = ({ feature, title }: { feature?: string; title: string }): string => `${feature}\0${title}`;
  const items = groupBy(
    features.flatMap(({ tasks }) => tasks.map(({ item }) => item)),
    keyOf,
  );
  return (event) => {
    const [item, rival] = items.get(keyOf(event)) ?? [];
    return item && !rival && !event.uid.includes("~removed") ? { ...event, uid: item.uid } : event;
  };
}
