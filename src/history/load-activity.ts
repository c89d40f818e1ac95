import { existsSync } from "node:fs";
import type { ProjectWork } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { possibleBlobIds } from "../git/blobs.js";
import type { FileChange } from "../git/changes.js";
import type { CommitRange } from "../git/commit-log.js";
import { pathsOf } from "../reader/units.js";
import { attempt } from "../support/causes.js";
import { readBytes } from "../support/read-file.js";
import { Cache } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";
import { Activity, subjectsOf } from "./activity.js";
import type { CommittedProject, SavedFiles } from "./committed-project.js";
import { forEachLine, type HistoryLine, type LineOutcome } from "./history-lines.js";
import type { Subject } from "./last-changes.js";
import { type LastChange, lookAt, lookBack, type Search } from "./look-back.js";

/** What was found up to a commit. */
interface Saved {
  tip: string;
  files: SavedFiles;
  /** Null where no one has asked. */
  lastDoneAt: number | null;
  /** By `nameOf`. Null for a subject that no commit has changed. */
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

const nameOf = ({ group, key }: Subject): string => `${group}\0${key}`;

/** When each unfinished feature last changed. */
export async function loadActivity(
  workspace: Workspace,
  works: readonly ProjectWork[],
  options: ActivityOptions = {},
): Promise<Activity> {
  const activity = options.into ?? new Activity(workspace.config.idleDays, Date.now());
  const cache = new Cache<Saved>(workspace, "activity");
  activity.notes.push(...(await forEachLine(workspace, works, (line) => readLine(line, activity, cache, options))));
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
  if (checkout) {
    const changes = project.grouped(uncommittedChanges(checkout, tip, new Map(files.blobs), onDisk, project));
    project.blobs.upcoming = () => [...project.blobsFor(changes, true)].filter((id) => !project.uncommitted.has(id));
    await lookAt(changes, Infinity, onDisk, project);
  }

  // No commit is later than Infinity, so none is searched for a finished task.
  const knownDoneAt = (range.base && saved ? saved.lastDoneAt : null) ?? (options.progress ? 0 : Infinity);
  let search = newSearch([...onDisk.open.values()], knownDoneAt);
  await lookBack(range, search, project, shallow);
  const earlier = (subject: Subject): LastChange | null | undefined =>
    range.base ? saved?.changes[nameOf(subject)] : null;
  if ([...search.open.values()].some((subject) => earlier(subject) === undefined)) {
    // The last run did not ask about this subject.
    const whole = await log.since(tip, []);
    goToTip(whole);
    search = newSearch([...onDisk.open.values()], search.lastDoneAt);
    await lookBack(whole, search, project, shallow);
  } else {
    for (const [name, subject] of search.open) {
      const change = earlier(subject);
      if (change) search.found.set(name, change);
    }
  }

  const changes: Saved["changes"] = saved?.tip === tip ? { ...saved.changes } : {};
  for (const name of [...onDisk.open.values()].map(nameOf)) changes[name] = search.found.get(name) ?? null;
  const result = { tip, files, lastDoneAt: search.lastDoneAt === Infinity ? null : search.lastDoneAt, changes };
  if (!search.hasGaps && JSON.stringify(result) !== JSON.stringify(saved)) cache.set(key, result, inputs);

  activity.addProgress(work.project.name, result.lastDoneAt ?? 0);
  for (const { subject, id } of subjects) {
    const committedAs = onDisk.open.get(nameOf(subject));
    activity.addChange(id, committedAs ? search.found.get(nameOf(committedAs)) : onDisk.found.get(nameOf(subject)));
  }
  return { hasGaps: search.hasGaps, isCommitted };
}

function newSearch(subjects: Subject[], lastDoneAt = 0): Search {
  const open = new Map(subjects.map((subject) => [nameOf(subject), subject]));
  return { open, found: new Map(), lastDoneAt, hasGaps: false };
}

/** How the files on disk differ from the tip's: those of the open subjects, and those that are gone. */
function uncommittedChanges(
  { dir, units }: Project,
  tip: string,
  committed: ReadonlyMap<string, string>,
  { open }: Search,
  project: CommittedProject,
): FileChange[] {
  const groups = new Set([...open.values()].map(({ group }) => group));
  const changes: FileChange[] = [];
  const listed = new Set<string>();
  for (const unit of units) {
    for (const path of pathsOf(unit)) {
      listed.add(path);
      if (!groups.has(project.layout.groupOf(path) ?? "")) continue;
      const bytes = attempt(() => readBytes(`${dir}/${path}`, unit.format.maxBytes));
      const ids = bytes ? possibleBlobIds(bytes, tip.length) : [];
      const [before, after] = [committed.get(path), ids[0]];
      if (!bytes || !after || ids.includes(before ?? "")) continue;
      project.uncommitted.set(after, bytes);
      changes.push({ path, before, after });
    }
  }
  if (changes.length === 0) return [];
  const gone = [...committed].filter(([path]) => !listed.has(path) && !existsSync(`${dir}/${path}`));
  return [...changes, ...gone.map(([path, before]) => ({ path, before }))];
}
