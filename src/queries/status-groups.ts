// The dashboard runs this in the browser, so it imports nothing but types.
import type { FeatureStatus, ProjectStatus } from "./status.js";

export interface Groups<T> {
  /** Both have what is in focus first, and then the latest change. What is in focus counts as live. */
  live: T[];
  idle: T[];
  parked: T[];
  finished: T[];
}

function byRecency<T extends { last_change?: string | null; focus?: true }>(rows: T[]): T[] {
  const changedAt = ({ last_change }: T): number => Date.parse(last_change ?? "") || 0;
  return rows.toSorted((a, b) => Number(!a.focus) - Number(!b.focus) || changedAt(b) - changedAt(a));
}

export function groupProjects<T extends ProjectStatus>(projects: readonly T[]): Groups<T> & { empty: T[] } {
  const having = (group: ProjectStatus["activity"] | "parked"): T[] =>
    projects.filter(({ parked, focus, activity }) => (parked ? "parked" : focus ? "live" : activity) === group);
  return {
    live: byRecency(having("live")),
    idle: byRecency(having("idle")),
    parked: having("parked"),
    finished: having("finished"),
    empty: having("empty"),
  };
}

export function groupFeatures(features: readonly FeatureStatus[]): Groups<FeatureStatus> {
  const isFinished = ({ stage }: FeatureStatus): boolean => stage === "implemented" || stage === "archived";
  const unfinished = byRecency(features.filter((feature) => !isFinished(feature) && !feature.parked));
  return {
    live: unfinished.filter(({ idle_since, focus }) => focus || !idle_since),
    idle: unfinished.filter(({ idle_since, focus }) => !focus && idle_since),
    parked: features.filter((feature) => !isFinished(feature) && feature.parked),
    finished: features.filter(isFinished),
  };
}
