import { lastingName } from "../formats/position.js";
import type { Commit, CommitGraph } from "../git/commits.js";
import { once } from "../support/async.js";
import { folderOf } from "../support/paths.js";
import { timestamp } from "../support/time.js";
import type { TaskList } from "../tasks/task-list.js";
import { eventsOf, type Occurrence, type Step, stepsBetween } from "./compare-versions.js";
import type { EventKind, ProjectHistory } from "./events.js";
import { Lives } from "./lives.js";
import type { ProjectChanges } from "./project-changes.js";

export interface ReplayInput {
  project: string;
  tip: string;
  graph: CommitGraph;
  changes: ProjectChanges;
  lists: ReadonlyMap<string, TaskList>;
  /** What these commits hold was there before, and no one knows since when. */
  shallow: ReadonlySet<string>;
}

/**
 * The events up to `tip`. They come from first parents only, so that a merge doubles nothing and they add up to
 * today's tasks. An event that a merge brought in is then credited to the merged commit that made it.
 */
export function replay(input: ReplayInput): ProjectHistory {
  const { project, tip, graph, changes, lists, shallow } = input;
  const lives = new Lives();
  const seen = new Set<string>();
  const touchedAt = new Map<string, string>();
  let hasGaps = false;
  for (const commit of graph.mainline(tip)) {
    const merged = graph.reach(commit.parents.slice(1), seen);
    for (const hash of [commit.hash, ...merged]) seen.add(hash);
    for (const { path } of changes.documents(commit.hash)) touchedAt.set(folderOf(path), timestamp(commit.authoredAt));

    const { before, after, gaps } = changes.versions(commit.hash, lists);
    for (const gap of gaps) {
      lives.forget(gap.path);
      if (gap.after) lives.advance([], [gap.after], stepsBetween([], [gap.after]), () => []);
      hasGaps = true;
    }
    const makers = once(() => makersAmong(merged, input));
    const makerOf = (kind: EventKind, step: Step): Commit =>
      signsOf(kind, step)
        .map((sign) => makers().get(sign))
        .find(Boolean) ?? commit;
    // Where a file's other side is missing, what looks added or removed may only have moved.
    const isKnown = (step: Step): boolean =>
      !shallow.has(commit.hash) && (gaps.length === 0 || Boolean(step.before && step.after));
    lives.advance(before, after, stepsBetween(before, after), (step) =>
      isKnown(step) ? eventsOf(step).map((kind) => [kind, makerOf(kind, step)]) : [],
    );
  }
  return { events: lives.told(project), touchedAt: Object.fromEntries(touchedAt), hasGaps };
}

/** For each event in the merged commits, the last of them that made it. */
function makersAmong(
  merged: ReadonlySet<string>,
  { graph, changes, lists, shallow }: ReplayInput,
): Map<string, Commit> {
  const makers = new Map<string, Commit>();
  for (const hash of merged) {
    const commit = graph.commits.get(hash);
    if (!commit || commit.parents.length > 1 || shallow.has(hash)) continue;
    const { before, after } = changes.versions(hash, lists);
    for (const step of stepsBetween(before, after)) {
      for (const sign of eventsOf(step).flatMap((kind) => signsOf(kind, step))) {
        if (commit.authoredAt > (makers.get(sign)?.authoredAt ?? -1)) makers.set(sign, commit);
      }
    }
  }
  return makers;
}

/** Ways to recognise an event on a branch that may since have reworded the task or renamed its folder. */
function signsOf(kind: EventKind, { before, after }: Step): string[] {
  const { task, version } = (after ?? before) as Occurrence;
  const feature = lastingName(version.file.uidPath);
  return [
    `${kind}\0${feature}\0${task.title}`,
    ...(task.id ? [`${kind}\0${feature}\0\0${task.id}`] : []),
    `${kind}\0${task.title}`,
  ];
}
