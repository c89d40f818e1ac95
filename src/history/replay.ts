// Replays a project's commits into events. Only first parents are followed, so that a merge doubles nothing and the
// events add up to today's tasks. For example:
//
//   A  adds    "- [ ] T1 Model" and "- [ ] T2 API"     added T1, added T2
//   B  writes  "- [ ] T1 Schema" above, and renumbers   added T1; the earlier events are now T2's and T3's
//   M  merges  commit C, which ticked "Model"           done T2, credited to C
import type { MainlineCommit } from "../git/commit-log.js";
import { yieldToEventLoop } from "../support/async.js";
import type { Cache } from "../workspace/cache.js";
import { compare, eventsIn } from "./commit-events.js";
import type { CommittedProject, SavedFiles } from "./committed-project.js";
import type { ProjectHistory } from "./events.js";
import type { HistoryLine, OpenLine } from "./history-lines.js";
import { TaskTracker, type TrackerState } from "./task-tracker.js";

/** All that is needed to go on from a commit. */
interface Checkpoint {
  files: SavedFiles;
  tracker: TrackerState;
}

/** How far below the tip a checkpoint is left, for a rebase to go back to. */
const REWRITABLE_COMMITS = 20;
/** How many commits' blobs one call to git asks for. */
const COMMITS_AHEAD = 400;

/** The events up to the line's tip. It reads only the commits since the newest checkpoint that is still on it. */
export async function replay(line: HistoryLine, cache: Cache<unknown>): Promise<ProjectHistory> {
  const { member, tip, inputs, shallow } = line;
  const tipsKey = `tips ${line.branch ?? ""}`;
  const known = (cache.get(tipsKey, inputs) as string[] | undefined) ?? [];
  const checkpointAt = (commit: string | undefined): Checkpoint | undefined =>
    commit ? (cache.get(`${tipsKey} ${commit}`, inputs) as Checkpoint | undefined) : undefined;
  const atTip = known.includes(tip) ? checkpointAt(tip) : undefined;
  if (atTip) return toHistory(new TaskTracker(member.project.name, atTip.tracker), atTip.files, false);

  const { log, project }: OpenLine = await line.open();
  const range = await log.since(tip, known);
  const saved = checkpointAt(range.base);
  const tracker = new TaskTracker(member.project.name, saved?.tracker);
  project.startAt(range, member.prefix, saved?.files);
  // The oldest stays for a rebase, and the last two for an amended commit or a switch of branches.
  const kept = known.slice(0, range.base ? known.indexOf(range.base) + 1 : 0);
  let tips = kept.filter((_, index) => index === 0 || index === kept.length - 1);
  let hasGaps = false;

  for (const [index, entry] of range.mainline.entries()) {
    const { hash } = entry.commit;
    const changes = project.changesOf(hash);
    if (changes.size) {
      project.blobs.upcoming = () => upcomingBlobs(range.mainline.slice(index, index + COMMITS_AHEAD), project);
      const comparison = await compare(project, changes);
      tracker.apply(comparison, await eventsIn(comparison, entry, project, shallow));
      project.moveTo("after", changes);
      hasGaps ||= comparison.hasGaps;
      await yieldToEventLoop();
    }
    const commitsLeft = range.mainline.length - 1 - index;
    // A later fetch may fill the gaps, so nothing after one is kept.
    if (hasGaps || (commitsLeft !== 0 && commitsLeft !== REWRITABLE_COMMITS)) continue;
    const files = project.save();
    // The folder may be one whose renaming is about to be committed, and then its past must be read again.
    if (member.prefix && files.blobs.length === 0) continue;
    cache.set(`${tipsKey} ${hash}`, { files, tracker: tracker.save() }, inputs);
    tips = commitsLeft === 0 ? [...tips, hash] : [hash];
  }
  cache.set(tipsKey, tips, inputs);
  for (const commit of known) if (!tips.includes(commit)) cache.delete(`${tipsKey} ${commit}`);
  return toHistory(tracker, project.save(), hasGaps);
}

function toHistory(tracker: TaskTracker, files: SavedFiles, hasGaps: boolean): ProjectHistory {
  const events = tracker.events();
  return { events, hasGaps, isCommitted: files.blobs.length + events.length > 0 };
}

function* upcomingBlobs(entries: MainlineCommit[], project: CommittedProject): Generator<string> {
  for (const { commit, merged } of entries) {
    const changes = project.changesOf(commit.hash);
    yield* project.blobsFor(changes, false);
    for (const { hash } of changes.size ? merged : []) yield* project.blobsFor(project.changesOf(hash), false);
  }
}
