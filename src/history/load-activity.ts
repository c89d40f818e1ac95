import type { ProjectWork } from "../backlog/portfolio.js";
import type { CommitRange } from "../git/commit-log.js";
import { Cache } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import { Activity, subjectsOf } from "./activity.js";
import type { SavedFiles } from "./committed-project.js";
import { forEachLine, type HistoryLine, type LineOutcome } from "./history-lines.js";
import { type Subject, subjectId } from "./last-changes.js";
import { type LastChange, lookAt, lookBack, type Search } from "./look-back.js";
import { uncommittedChanges } from "./uncommitted-changes.js";

/** What was found up to a commit. */
interface Saved {
  tip: string;
  files: SavedFiles;
  /** Null where no one has asked. */
  lastDoneAt: number | null;
  /** By `subjectId`. Null for a subject that no commit has changed. */
  changes: Record<string, LastChange | null>;
}

/** What to find out beside the last change to each unfinished feature. Each takes more reading. */
export interface ActivityOptions {
  /** When each project last finished a task. */
  progress?: boolean;
  /** The last change to finished and archived features too. */
  finished?: boolean;
  /** An earlier answer, about other projects, to add to. */
  into?: Activity;
}

/** When each unfinished feature last changed. */
export async function loadActivity(
  workspace: Workspace,
  works: readonly ProjectWork[],
  options: ActivityOptions = {},
): Promise<Activity> {
  const activity = options.into ?? new Activity(workspace.config.idleDays, Date.now());
  const cache = new Cache<Saved>(workspace, "activity");
  const notes = await forEachLine(
    workspace,
    works,
    (line) => readLine(line, activity, cache, options),
    (project) => activity.withoutCommits.add(project.name),
  );
  activity.notes.push(...notes);
  cache.save();
  return activity;
}

async function readLine(
  line: HistoryLine,
  activity: Activity,
  cache: Cache<Saved>,
  options: ActivityOptions,
): Promise<LineOutcome> {
  const { member, work, tip, branch, checkout, inputs, shallow } = line;
  const key = `${work.project.dir} ${branch ?? ""}`;
  const cached = cache.get(key, inputs);
  const saved = options.progress && cached?.lastDoneAt === null ? undefined : cached;
  const { log, project } = await line.open();
  const goToTip = (range: CommitRange): void => {
    project.startAt(range, member.prefix, range.base ? saved?.files : undefined);
    for (const { commit } of range.mainline) project.moveTo("after", project.changesOf(commit.hash));
  };
  const range = await log.since(tip, saved ? [saved.tip] : []);
  goToTip(range);
  const files = project.save();
  const isCommitted = files.blobs.length > 0;
  // A folder that its repository ignores is not new work. Git just knows nothing of it.
  if (member.prefix && !isCommitted) return { hasGaps: false, isCommitted };

  const subjects = subjectsOf(work, branch, project.layout, options.finished);
  const onDisk = newSearch(subjects.map(({ subject }) => subject));
  const groups = new Set(subjects.map(({ subject }) => subject.group));
  const uncommitted = checkout && (await uncommittedChanges(checkout, tip, new Map(files.blobs), groups, project));
  if (uncommitted) {
    const changes = project.grouped(uncommitted.changes);
    project.blobs.upcoming = () => project.blobsFor(changes, true);
    await lookAt(changes, (kind) => ({ kind, at: Infinity }), onDisk, project);
  }

  // No commit is later than Infinity, so none is searched for a finished task.
  const knownDoneAt = (range.base && saved ? saved.lastDoneAt : null) ?? (options.progress ? 0 : Infinity);
  let search = newSearch([...onDisk.unresolved.values()], knownDoneAt);
  await lookBack(range, search, project, shallow);
  const earlier = (subject: Subject): LastChange | null | undefined =>
    range.base ? saved?.changes[subjectId(subject)] : null;
  if ([...search.unresolved.values()].some((subject) => earlier(subject) === undefined)) {
    // The last run did not ask about this subject.
    const whole = await log.since(tip, []);
    goToTip(whole);
    search = newSearch([...onDisk.unresolved.values()], search.lastDoneAt);
    await lookBack(whole, search, project, shallow);
  } else {
    for (const [name, subject] of search.unresolved) {
      const change = earlier(subject);
      if (change) search.found.set(name, change);
    }
  }

  const changes: Saved["changes"] = saved?.tip === tip ? { ...saved.changes } : {};
  for (const name of [...onDisk.unresolved.values()].map(subjectId)) changes[name] = search.found.get(name) ?? null;
  const result = { tip, files, lastDoneAt: search.lastDoneAt === Infinity ? null : search.lastDoneAt, changes };
  if (!search.hasGaps && JSON.stringify(result) !== JSON.stringify(saved)) cache.set(key, result, inputs);

  activity.addProgress(work.project.name, result.lastDoneAt ?? 0);
  for (const { subject, id } of subjects) {
    const savedAt = uncommitted?.savedAt.get(subject.group);
    if (savedAt) activity.addChange(id, { kind: "edited", at: savedAt });
    const committedAs = onDisk.unresolved.get(subjectId(subject));
    activity.addChange(
      id,
      committedAs ? search.found.get(subjectId(committedAs)) : onDisk.found.get(subjectId(subject)),
    );
  }
  return { hasGaps: search.hasGaps, isCommitted };
}

function newSearch(subjects: Subject[], lastDoneAt = 0): Search {
  const unresolved = new Map(subjects.map((subject) => [subjectId(subject), subject]));
  return { unresolved, found: new Map(), lastDoneAt, hasGaps: false };
}
