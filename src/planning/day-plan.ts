import type { ProjectWork, Task } from "../backlog/portfolio.js";
import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { keyOf } from "../backlog/readiness/references.js";
import type { Waiters } from "../backlog/readiness/waiters.js";
import { append } from "../support/collections.js";
import type { Config } from "../workspace/config.js";
import { Followers } from "./followers.js";
import type { Dates } from "./momentum.js";

export interface Pick {
  task: Task;
  reason: string;
  /** It can be started only once the picks before it are done. */
  isFollower: boolean;
}

export interface PickInput {
  /** Every task of the workspace, since one project's task can free another's. */
  all: readonly Task[];
  /** Those that may be picked from. */
  projects: readonly ProjectWork[];
  carried: readonly Task[];
  /** Open tasks whose files are there already. */
  built: ReadonlySet<Task>;
  config: Config;
  limit: number;
  dates: Dates;
}

/** The picks so far, and the tasks that they would free. */
export class DayPlan {
  readonly picks: Pick[] = [];
  readonly followers: Task[] = [];
  private readonly input: PickInput;
  private readonly graph: Followers;
  private readonly freedBy = new Map<Task, Task>();
  private readonly projects = new Set<string>();
  private readonly eligible: ReadonlySet<string>;

  constructor(input: PickInput, waiters: () => Waiters) {
    this.input = input;
    this.graph = new Followers(waiters);
    this.eligible = new Set(input.projects.map(({ project }) => project.name));
  }

  get isFull(): boolean {
    return this.picks.length >= this.input.limit;
  }

  has(task: Task): boolean {
    return this.picks.some((pick) => pick.task === task);
  }

  hasRoomFor(task: Task): boolean {
    const { project } = task.item;
    const mayAddProject = this.eligible.has(project) && this.projects.size < this.input.config.weeklyProjectsMax;
    return !this.isFull && (this.projects.has(project) || mayAddProject) && !this.has(task);
  }

  add(task: Task, reasons: string[], isFollower = false): void {
    if (!this.hasRoomFor(task)) return;
    this.picks.push({ task, reason: reasons.join(", "), isFollower });
    this.projects.add(task.item.project);
    this.assumeDone(task);
  }

  addFollower(task: Task): void {
    const before = this.freedBy.get(task) as Task;
    const name =
      before.item.id === null
        ? "the task before it"
        : before.source === task.source
          ? keyOf(before.item.uid)
          : before.item.uid;
    const remark = this.has(before)
      ? []
      : [this.input.built.has(before) ? "which looks built" : "which is blocked and was skipped"];
    this.add(task, [`after ${name}`, ...remark], true);
  }

  /** Takes a task as done without picking it, and so each task that looks built and waits only for it. */
  assumeDone(first: Task, isSkipped = false): void {
    const done = [first];
    for (const task of done) {
      const freed = this.graph
        .after(task, isSkipped && task === first)
        .filter(({ item }) => !item.optional && !item.archived && this.eligible.has(item.project));
      for (const follower of freed) this.freedBy.set(follower, task);
      append(
        done,
        freed.filter((follower) => this.input.built.has(follower)),
      );
      append(
        this.followers,
        freed.filter((follower) => !this.input.built.has(follower) && !isFinishedParent(follower)),
      );
    }
  }
}
