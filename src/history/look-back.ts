import type { CommitRange, MainlineCommit } from "../git/commit-log.js";
import { yieldToEventLoop } from "../support/async.js";
import { getOrCreate } from "../support/collections.js";
import type { ChangeKind, LastChange } from "./activity.js";
import { TASK_KEY } from "./activity.js";
import { compare, eventsIn } from "./commit-events.js";
import type { Changes, CommittedProject } from "./committed-project.js";
import { changeTo, type Subject } from "./last-changes.js";

/** What a look back is still after, and what it has found. Both maps go by the caller's names for its subjects. */
export interface Search {
  /** Each as it is called at the commit that has been reached. */
  unresolved: Map<string, Subject>;
  found: Map<string, LastChange>;
  /** When a task was last finished, or 0. Null leaves that question out. */
  lastDoneAt: number | null;
  hasGaps: boolean;
}

/** A task that has not changed in so many versions of its tracker is dated by the last that was looked at. */
const MOST_LOOKS_FOR_TASKS = 20;

/** Looks at one set of changes, and settles or renames the open subjects that it touches. */
export async function lookAt(
  changes: Changes,
  dated: (kind: ChangeKind, group: string) => LastChange,
  search: Search,
  project: CommittedProject,
): Promise<void> {
  const touched = [...search.unresolved].filter(([, { group }]) => changes.has(group));
  if (touched.length === 0) return;
  const comparison = await compare(project, narrowedTo(new Set(touched.map(([, { group }]) => group)), changes));
  search.hasGaps ||= comparison.hasGaps;
  for (const [name, subject] of touched) {
    const outcome = await changeTo(subject, comparison, project);
    if ("former" in outcome) search.unresolved.set(name, outcome.former);
    else {
      search.unresolved.delete(name);
      search.found.set(name, dated(outcome.kind, subject.group));
    }
  }
}

/**
 * Goes from the tip of `range`, where the project stands, towards its start, and stops as soon as it knows each
 * subject's last change and the last finished task. So it parses a few versions, where a replay parses all.
 */
export async function lookBack(
  { mainline }: CommitRange,
  search: Search,
  project: CommittedProject,
  shallow: ReadonlySet<string>,
): Promise<void> {
  // Most searches end within a few commits, so git is first asked for a few, and then for twice as many each time.
  let depth = 2;
  let looksForTasks = 0;
  for (let index = mainline.length - 1; index >= 0; index--) {
    if (search.unresolved.size === 0 && search.lastDoneAt === null) return;
    const entry = mainline[index] as MainlineCommit;
    const changes = project.changesOf(entry.commit.hash);
    if (changes.size === 0) continue;
    project.blobs.upcoming = () => {
      depth *= 2;
      return upcomingBlobs(mainline.slice(0, index + 1).reverse(), depth, search, project);
    };
    const dated = (kind: ChangeKind, group: string): LastChange => ({
      kind: shallow.has(entry.commit.hash) ? "unknown" : kind,
      at: authoredAt(entry, group, project),
    });
    const tasks = [...search.unresolved].filter(([, { group, key }]) => key.startsWith(TASK_KEY) && changes.has(group));
    if (tasks.length > 0 && ++looksForTasks > MOST_LOOKS_FOR_TASKS) {
      for (const [name, { group }] of tasks) {
        search.unresolved.delete(name);
        search.found.set(name, dated("unknown", group));
      }
    }
    await lookAt(changes, dated, search, project);
    if (mayHaveFinishedLater(entry, search)) {
      const comparison = await compare(project, changes);
      search.hasGaps ||= comparison.hasGaps;
      for (const [{ after }, events] of await eventsIn(comparison, entry, project, shallow)) {
        const done =
          after?.task.state !== "cancelled" && !after?.task.criterion && events.find(({ kind }) => kind === "done");
        if (done) search.lastDoneAt = Math.max(search.lastDoneAt ?? 0, done.commit.authoredAt);
      }
    }
    project.moveTo("before", changes);
    await yieldToEventLoop();
  }
}

/** A merge brings changes that are as old as the commits that made them. */
function authoredAt({ commit, merged }: MainlineCommit, group: string, project: CommittedProject): number {
  const authors = merged.filter(({ hash }) => project.changesOf(hash).has(group));
  return authors.reduce((latest, other) => Math.max(latest, other.authoredAt), 0) || commit.authoredAt;
}

/** After a rebase, an earlier commit may have a later date. */
function mayHaveFinishedLater({ commit, merged }: MainlineCommit, { lastDoneAt }: Search): boolean {
  return lastDoneAt !== null && [commit, ...merged].some(({ authoredAt }) => authoredAt > lastDoneAt);
}

/** The changes to some groups and, where files arrive in them, to those that the files may have come from. */
function narrowedTo(groups: ReadonlySet<string>, changes: Changes): Changes {
  const hasArrivals = [...groups].some((group) => changes.get(group)?.some(({ before }) => !before));
  return new Map(
    [...changes].filter(([group, own]) => groups.has(group) || (hasArrivals && own.some(({ after }) => !after))),
  );
}

/** The blobs of the next `depth` commits that each open question will look at. */
function* upcomingBlobs(
  entries: MainlineCommit[],
  depth: number,
  search: Search,
  project: CommittedProject,
): Generator<string> {
  const groups = new Set([...search.unresolved.values()].map(({ group }) => group));
  const uses = new Map<string, { count: number }>();
  const isAmongNext = (question: string): boolean => ++getOrCreate(uses, question, () => ({ count: 0 })).count <= depth;
  for (const entry of entries) {
    const changes = project.changesOf(entry.commit.hash);
    if (changes.size === 0) continue;
    const wanted = new Set([...changes.keys()].filter((group) => groups.has(group) && isAmongNext(group)));
    yield* project.blobsFor(narrowedTo(wanted, changes), true);
    if (!mayHaveFinishedLater(entry, search) || !isAmongNext("")) continue;
    for (const { hash } of [entry.commit, ...entry.merged]) yield* project.blobsFor(project.changesOf(hash), false);
  }
}
