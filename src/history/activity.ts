import type { BranchWork, FeatureWork, ProjectWork, Task } from "../backlog/portfolio.js";
import type { TreeLayout } from "../formats/reader/tree-layout.js";
import { DAY_MS, timestamp } from "../support/time.js";
import { featureKeyOf, type Subject, subjectKeyOf } from "./last-changes.js";
import type { LastChange } from "./look-back.js";

/** What git says about the last changes to today's work. Its rule of idleness serves every command. */
export class Activity {
  /** What git could not tell. */
  notes: string[] = [];
  /** The moment from which ages are counted. */
  readonly now: number;
  /** Projects that git has not been asked about, each with a time that none of its changes is later than. */
  readonly dormant = new Map<string, number>();
  /** Projects in a repository that has no commit yet. All their work is new. */
  readonly withoutCommits = new Set<string>();
  private readonly idleDays: number;
  private readonly progress = new Map<string, number>();
  private readonly changes = new Map<string, LastChange>();

  constructor(idleDays: number, now: number) {
    this.idleDays = idleDays;
    this.now = now;
  }

  addProgress(project: string, doneAt: number): void {
    if (doneAt > (this.progress.get(project) ?? 0)) this.progress.set(project, doneAt);
  }

  addChange(id: string, change: LastChange | undefined): void {
    if (change && change.at > (this.changes.get(id)?.at ?? -1)) this.changes.set(id, change);
  }

  /** When a task was last finished. */
  lastProgressOf(project: string): string | undefined {
    const doneAt = this.progress.get(project);
    return doneAt ? timestamp(doneAt) : undefined;
  }

  /** Of unfinished work that git knows. `at` is Infinity for a change that is not committed. */
  lastChangeOf(work: Task | FeatureWork): LastChange | undefined {
    const { project } = "item" in work ? work.item : work.feature;
    if (this.withoutCommits.has(project)) return { kind: "added", at: Infinity };
    const latest = this.dormant.get(project);
    return latest === undefined ? this.changes.get(workIdOf(work)) : { kind: "edited", at: latest };
  }

  /** For unfinished work in which nothing has changed for `prioritization.idle_days`. */
  idleSince(work: Task | FeatureWork): string | undefined {
    const at = isUnfinished(work) && this.idleDays > 0 ? this.lastChangeOf(work)?.at : undefined;
    return at !== undefined && this.now - at >= this.idleDays * DAY_MS ? timestamp(at) : undefined;
  }
}

/** Equal for all that is live or idle together: a feature and its tasks, or all of a tracker. */
export function workIdOf(work: Task | FeatureWork): string {
  return "item" in work
    ? `${work.item.project}\0${work.source.unit.place}\0${subjectKeyOf(work.source.file, work.written)}`
    : `${work.feature.project}\0${work.unit.place}\0${featureKeyOf(work.folder)}`;
}

function isUnfinished(work: Task | FeatureWork): boolean {
  if ("item" in work) return work.item.status === "open" && !work.item.archived && !work.item.criterion;
  return work.feature.stage !== "implemented" && work.feature.stage !== "archived";
}

/** The unfinished work of a project's checkout, or of the units that one branch has changed, as git is asked about it. */
export function subjectsOf(
  { features, files }: ProjectWork,
  branch: string | undefined,
  layout: TreeLayout,
  withFinished = false,
): { id: string; subject: Subject }[] {
  const subjects = new Map<string, { id: string; subject: Subject }>();
  const add = (work: Task | FeatureWork, path: string | undefined, key: string): void => {
    const [id, group] = [workIdOf(work), path && layout.groupOf(path)];
    if (group) subjects.set(`${id}\0${group}`, { id, subject: { group, key } });
  };
  const isOnLine = (changedOn: readonly BranchWork[] = []): boolean =>
    !branch || changedOn.some(({ name }) => name === branch);
  for (const { source, tasks } of files) {
    if (!isOnLine(source.merge?.branches)) continue;
    let last: Task | undefined;
    for (const task of tasks) {
      if (!isUnfinished(task) || (last && last.written.feature === task.written.feature)) continue;
      add(task, source.file.path, subjectKeyOf(source.file, task.written));
      last = task;
    }
  }
  for (const work of features.filter((work) => (withFinished || isUnfinished(work)) && isOnLine(work.branches))) {
    const { folder, unit } = work;
    const paths = unit.feature
      ? [...unit.files.map(({ path }) => path), ...unit.documents]
      : [unit.files[0]?.path ?? unit.documents[0]];
    for (const path of paths) add(work, path, featureKeyOf(folder));
  }
  return [...subjects.values()];
}
