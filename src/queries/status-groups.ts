// The dashboard runs this in the browser, so it imports nothing but types.
import type { FeatureStatus, ProjectStatus } from "./status.js";

export interface Groups<T> {
  /** Both have the latest change first. */
  live: T[];
  idle: T[];
  finished: T[];
}

function byRecency<T extends { last_change?: string | null }>(rows: T[]): T[] {
  return rows.toSorted((a, b) => (Date.parse(b.last_change ?? "") || 0) - (Date.parse(a.last_change ?? "") || 0));
}

export function groupProjects<T extends ProjectStatus>(projects: readonly T[]): Groups<T> & { empty: T[] } {
  const having = (activity: ProjectStatus["activity"]): T[] =>
    projects.filter((project) => project.activity === activity);
  return {
    live: byRecency(having("live")),
    idle: byRecency(having("idle")),
    finished: having("finished"),
    empty: having("empty"),
  };
}

export function groupFeatures(features: readonly FeatureStatus[]): Groups<FeatureStatus> {
  const isFinished = ({ stage }: FeatureStatus): boolean => stage === "implemented" || stage === "archived";
  const unfinished = byRecency(features.filter((feature) => !isFinished(feature)));
  return {
    live: unfinished.filter(({ idle_since }) => !idle_since),
    idle: unfinished.filter(({ idle_since }) => idle_since),
    finished: features.filter(isFinished),
  };
}
