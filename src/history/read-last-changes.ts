import { join } from "node:path";
import type { PartInputs } from "../backlog/project-part.js";
import type { BranchWork, FeatureWork, ProjectWork, Task } from "../backlog/work.js";
import type { TreeLayout } from "../formats/reader/tree-layout.js";
import { pathsOf } from "../formats/reader/units.js";
import type { CommitRange } from "../git/commit-log.js";
import { ifGitCan } from "../git/run-git.js";
import { unique, uniqueBy } from "../support/collections.js";
import { folderOf } from "../support/paths.js";
import { Cache } from "../workspace/cache.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Repository } from "../workspace/repository.js";
import type { ActivityExtra, LastChange, LastChanges } from "./activity.js";
import {
  featureKeyOf,
  isUnfinished,
  noChanges,
  subjectKeyOf,
  taskIdOf,
  taskKeyOf,
  topmostOf,
  UNCOMMITTED,
  workIdOf,
} from "./activity.js";
import type { CommittedProject, SavedFiles } from "./committed-project.js";
import { forEachLine, type HistoryLine, type LineOutcome } from "./history-lines.js";
import { type Subject, subjectId } from "./last-changes.js";
import { lookAt, lookBack, type Search } from "./look-back.js";
import { uncommittedChanges } from "./uncommitted-changes.js";

/** In a larger tracker, the tasks go by the date of the whole. */
const MOST_TASKS_DATED = 2000;

/** What was found up to a commit. */
interface Saved {
  tip: string;
  files: SavedFiles;
  /** Null where no one has asked. */
  lastDoneAt: number | null;
  /** By `subjectId`. Null for a subject that no commit has changed. */
  changes: Record<string, LastChange | null>;
}

/** One project's look back, over its checkout and its branches. */
interface Job {
  work: ProjectWork;
  extra: ActivityExtra | undefined;
  cache: Cache<Saved>;
  found: LastChanges;
}

/** When each unfinished feature last changed. Git is asked only about a project with work in it. */
export async function readLastChanges(inputs: PartInputs, extra: ActivityExtra | undefined): Promise<LastChanges> {
  const work = await inputs.workAsWritten();
  const found = noChanges();
  if (work.files.length + work.features.length === 0) return found;
  const cache = new Cache<Saved>(inputs.portfolio.workspace, work.project, "look-back");
  found.notes = await forEachLine(inputs, (line) => readLine(line, { work, extra, cache, found }));
  cache.save();
  const checkout = await inputs.checkout();
  if (checkout) inputs.dependOn(ignoreFilesFor(work.project, checkout.repository));
  const head = checkout && (await ifGitCan(checkout.head()));
  return { ...found, isNew: head !== undefined && !head.commit };
}

/** An ignored list is dated by its file, and any other by its commits. */
function ignoreFilesFor({ dir, units }: Project, { top, commonDir }: Repository): string[] {
  const topFolders = unique(units.flatMap(pathsOf).map((path) => folderOf(path).split("/")[0] as string));
  const folders = unique([top, dir, ...topFolders.map((folder) => join(dir, folder))]);
  return [join(commonDir, "info", "exclude"), ...folders.map((folder) => join(folder, ".gitignore"))];
}

async function readLine(line: HistoryLine, { work, extra, cache, found }: Job): Promise<LineOutcome> {
  const { member, tip, branch, inputs, shallow } = line;
  const key = branch ?? "";
  const findsLastDone = extra === "last-done";
  const cached = cache.get(key, inputs);
  const saved = findsLastDone && cached?.lastDoneAt === null ? undefined : cached;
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

  const subjects = subjectsOf(work, branch, project.layout, extra === "finished-features");
  const { onDisk, savedAt } = await lookAtCheckout(
    line,
    subjects.map(({ subject }) => subject),
    files,
    project,
  );
  const committed = [...onDisk.unresolved.values()];
  const knownDoneAt = range.base ? saved?.lastDoneAt : undefined;
  let search = newSearch(committed, knownDoneAt ?? (findsLastDone ? 0 : null));
  await lookBack(range, search, project, shallow);
  const earlier = (subject: Subject): LastChange | null | undefined =>
    range.base ? saved?.changes[subjectId(subject)] : null;
  if ([...search.unresolved.values()].some((subject) => earlier(subject) === undefined)) {
    // The last run did not ask about this subject.
    const whole = await log.since(tip, []);
    goToTip(whole);
    search = newSearch(committed, search.lastDoneAt);
    await lookBack(whole, search, project, shallow);
  } else {
    for (const [name, subject] of search.unresolved) {
      const change = earlier(subject);
      if (change) search.found.set(name, change);
    }
  }

  const changes: Saved["changes"] = saved?.tip === tip ? { ...saved.changes } : {};
  for (const name of committed.map(subjectId)) changes[name] = search.found.get(name) ?? null;
  const result = { tip, files, lastDoneAt: search.lastDoneAt, changes };
  if (!search.hasGaps && JSON.stringify(result) !== JSON.stringify(saved)) cache.set(key, result, inputs);

  if (findsLastDone) found.lastDoneAt = Math.max(found.lastDoneAt, result.lastDoneAt ?? 0);
  const addChange = (id: string, change: LastChange | undefined): void => {
    if (change && change.at > (found.changes[id]?.at ?? -1)) found.changes[id] = change;
  };
  for (const { subject, id } of subjects) {
    const at = savedAt.get(subject.group);
    if (at) addChange(id, { kind: "edited", at });
    const committedAs = onDisk.unresolved.get(subjectId(subject));
    addChange(id, committedAs ? search.found.get(subjectId(committedAs)) : onDisk.found.get(subjectId(subject)));
  }
  return { hasGaps: search.hasGaps, isCommitted };
}

/** Settles the subjects with a change that is not committed. `savedAt` dates the groups that no commit will hold. */
async function lookAtCheckout(
  { checkout, tip }: HistoryLine,
  subjects: Subject[],
  files: SavedFiles,
  project: CommittedProject,
): Promise<{ onDisk: Search; savedAt: ReadonlyMap<string, number> }> {
  const onDisk = newSearch(subjects, null);
  if (!checkout) return { onDisk, savedAt: new Map() };
  const groups = new Set(subjects.map(({ group }) => group));
  const uncommitted = await uncommittedChanges(checkout, tip, new Map(files.blobs), groups, project);
  const changes = project.grouped(uncommitted.changes);
  project.blobs.upcoming = () => project.blobsFor(changes, true);
  await lookAt(changes, (kind) => ({ kind, at: UNCOMMITTED }), onDisk, project);
  return { onDisk, savedAt: uncommitted.savedAt };
}

function newSearch(subjects: Subject[], lastDoneAt: number | null): Search {
  const unresolved = new Map(subjects.map((subject) => [subjectId(subject), subject]));
  return { unresolved, found: new Map(), lastDoneAt, hasGaps: false };
}

/** The tasks of a tracker that give momentum to its open ones, and that git must date. A file that is edited by hand keeps its date. */
function undatedAroundOpenWork(tasks: readonly Task[]): Task[] {
  const open = tasks.filter(isUnfinished);
  const roots = new Set([...open, ...open.flatMap(({ dependencies }) => dependencies)].map(topmostOf));
  const undated = tasks.filter((task) => (!task.written.changedAt || task.written.path) && roots.has(topmostOf(task)));
  return undated.length > MOST_TASKS_DATED ? [] : undated;
}

/** The unfinished work of a project's checkout, or of the units that one branch has changed, as git is asked about it. */
function subjectsOf(
  { features, files }: ProjectWork,
  branch: string | undefined,
  layout: TreeLayout,
  withFinished: boolean,
): { id: string; subject: Subject }[] {
  const subjects = new Map<string, { id: string; subject: Subject }>();
  const add = (work: Task | FeatureWork, path: string | undefined, key: string): void => {
    const [id, group] = [workIdOf(work), path && layout.groupOf(path)];
    if (group) subjects.set(`${id}\0${group}`, { id, subject: { group, key } });
  };
  const isOnLine = (changedOn: readonly BranchWork[] = []): boolean =>
    !branch || changedOn.some(({ name }) => name === branch);

  for (const { source, tasks } of files.filter((file) => isOnLine(file.source.merge?.branches))) {
    for (const task of uniqueBy(tasks.filter(isUnfinished), ({ written }) => written.feature))
      add(task, source.file.path, subjectKeyOf(source.file, task.written));
    const group = source.file.format.datesEachTask && layout.groupOf(source.file.path);
    for (const task of group ? undatedAroundOpenWork(tasks) : []) {
      const subject = { group: group as string, key: taskKeyOf(source.file, task.written) };
      subjects.set(taskIdOf(task), { id: taskIdOf(task), subject });
    }
  }
  for (const work of features.filter((work) => (withFinished || isUnfinished(work)) && isOnLine(work.branches))) {
    const { folder, unit } = work;
    // All files of a tracker are one group, so any one stands for it.
    const paths = unit.feature ? pathsOf(unit) : pathsOf(unit).slice(0, 1);
    for (const path of paths) add(work, path, featureKeyOf(folder));
  }
  return [...subjects.values()];
}
