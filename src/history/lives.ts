import { UniqueNames, uidsOf } from "../backlog/uids.js";
import type { Commit } from "../git/commits.js";
import { getOrCreate } from "../support/collections.js";
import { byCodePoint } from "../support/text.js";
import { timestamp } from "../support/time.js";
import type { WrittenTask } from "../tasks/task-list.js";
import type { Occurrence, Step, Version } from "./compare-versions.js";
import type { EventKind, TaskEvent } from "./events.js";

/** One task through all its rewordings and moves. */
interface Life {
  last: Occurrence;
  /** Positions in the order of all steps. */
  born: number;
  died?: number;
}

/** Follows tasks from commit to commit, so that each event can be told under the uid that its task ends up with. */
export class Lives {
  private readonly current = new Map<string, Map<WrittenTask, Life>>();
  private readonly versions = new Map<string, Version>();
  private readonly all: Life[] = [];
  private readonly events: { life: Life; kind: EventKind; commit: Commit; cancelled: boolean }[] = [];
  private clock = 0;

  /** Applies one commit. `happenings` says which events a step makes, and in which commits they were made. */
  advance(before: Version[], after: Version[], steps: Step[], happenings: (step: Step) => [EventKind, Commit][]): void {
    const lives = steps.map(
      (step) =>
        (step.before && this.current.get(step.before.version.file.path)?.get(step.before.task)) || this.begin(step),
    );
    for (const { file } of before) this.forget(file.path);
    for (const version of after) this.versions.set(version.file.path, version);
    for (const [index, step] of steps.entries()) {
      const life = lives[index] as Life;
      life.born = Math.min(life.born, ++this.clock);
      if (step.after) {
        life.last = step.after;
        getOrCreate(this.current, step.after.version.file.path, () => new Map()).set(step.after.task, life);
      } else life.died = this.clock;
      for (const [kind, commit] of happenings(step))
        this.events.push({ life, kind, commit, cancelled: life.last.task.state === "cancelled" });
    }
  }

  forget(path: string): void {
    this.current.delete(path);
    this.versions.delete(path);
  }

  /** Oldest first. A task's events keep their order also where the commits' dates do not. */
  told(project: string): TaskEvent[] {
    const uids = this.finalUids(project);
    const latest = new Map<string, number>();
    const dated = this.events.map(({ life, kind, commit, cancelled }) => {
      const uid = uids.get(life) as string;
      const time = Math.max(commit.authoredAt || 0, latest.get(uid) ?? 0);
      const { task, version } = life.last;
      latest.set(uid, time);
      const event: TaskEvent = {
        uid,
        event: kind,
        title: task.title,
        at: timestamp(time),
        commit: commit.hash,
        author: commit.author,
        project,
        feature: version.file.feature,
        cancelled: (cancelled && kind === "done") || undefined,
        archived: version.file.archived || undefined,
      };
      return { time, event };
    });
    return dated.sort((a, b) => a.time - b.time).map(({ event }) => event);
  }

  private begin({ before, after }: Step): Life {
    const life = { last: (after ?? before) as Occurrence, born: Infinity };
    this.all.push(life);
    return life;
  }

  private finalUids(project: string): Map<Life, string> {
    const names = new UniqueNames();
    const byVersion = new Map<Version, Map<WrittenTask, string>>();
    const uidsIn = (version: Version, unique: UniqueNames): Map<WrittenTask, string> =>
      getOrCreate(
        byVersion,
        version,
        () =>
          new Map(
            uidsOf(project, version.file, version.list, unique).map((uid, at) => [
              version.list.tasks[at] as WrittenTask,
              uid,
            ]),
          ),
      );
    for (const version of [...this.versions.values()].sort((a, b) => byCodePoint(a.file.path, b.file.path)))
      uidsIn(version, names);

    // After renumbering, a removed task's uid may be another's. It may keep it only if that one came later.
    const uids = new Map<Life, string>();
    const takenSince = new Map<string, number>();
    const removed = new UniqueNames();
    const end = ({ died }: Life): number => died ?? Number.MAX_SAFE_INTEGER;
    for (const life of this.all.toSorted((a, b) => end(b) - end(a))) {
      const own = uidsIn(life.last.version, new UniqueNames()).get(life.last.task) as string;
      const uid =
        life.died !== undefined && life.died > (takenSince.get(own) ?? Infinity)
          ? removed.claim(`${own}~removed`)
          : own;
      takenSince.set(uid, life.born);
      uids.set(life, uid);
    }
    return uids;
  }
}
