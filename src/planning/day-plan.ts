import { isFinishedParent } from "../backlog/readiness/finished-parents.js";
import { isCandidate, isHeld, isUnderWay } from "../backlog/readiness/open-tree.js";
import { keyOf } from "../backlog/readiness/references.js";
import type { Waiters } from "../backlog/readiness/waiters.js";
import type { Blocker, ProjectWork, Task } from "../backlog/work.js";
import { append } from "../support/collections.js";
import type { Config } from "../workspace/config.js";
import { filesIn } from "./review/named-files.js";
import { wasSkipped } from "./signals.js";

export interface Pick {
  task: Task;
  reason: string;
  /** It can be started only once the picks before it are done. */
  isFollower: boolean;
}

export interface PlanInput {
  /** The projects that may be picked from. */
  works: readonly ProjectWork[];
  /** Open tasks whose files are there already. */
  built: ReadonlySet<Task>;
  waiters(): Waiters;
  config: Config;
  limit: number;
  /** False for a task that the question leaves out, or that is taken in another worktree. */
  mayPick(task: Task): boolean;
  /** Where the picks are to be worked on at once: the tasks that are under way already. */
  running?: readonly Task[];
}

/** The picks so far, and the tasks that they would free. */
export class DayPlan {
  readonly picks: Pick[] = [];
  readonly followers: Task[] = [];
  private readonly input: PlanInput;
  private readonly graph: Followers;
  private readonly freedBy = new Map<Task, Task>();
  private readonly projects = new Set<string>();
  private readonly eligible: ReadonlySet<string>;

  constructor(input: PlanInput) {
    this.input = input;
    this.graph = new Followers(input.waiters);
    this.eligible = new Set(input.works.map(({ project }) => project.name));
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
    if (this.isFull || !(this.projects.has(project) || mayAddProject) || this.has(task)) return false;
    if (task.item.parked || !this.input.mayPick(task)) return false;
    const { running } = this.input;
    return (
      !running ||
      (isFree(task) &&
        [...running, ...this.picks.map((pick) => pick.task)].every((other) => canRunTogether(other, task)))
    );
  }

  add(task: Task, reasons: string[], isFollower = false): void {
    if (!this.hasRoomFor(task)) return;
    this.picks.push({ task, reason: reasons.join(", "), isFollower });
    this.projects.add(task.item.project);
    this.assumeDone(task);
  }

  addFollower(task: Task): void {
    const before = this.freedBy.get(task) as Task;
    const reasons = [`after ${nameSeenFrom(task, before)}`];
    if (!this.has(before))
      reasons.push(this.input.built.has(before) ? "which looks built" : "which is blocked and was skipped");
    this.add(task, reasons, true);
  }

  /** The real next step stands behind a task that looks built, or behind a blocked one that the author went round. */
  lookPastObstacles(): void {
    const tasks = this.input.works.flatMap((work) => work.tasks);
    for (const task of tasks) if (this.input.built.has(task) && isCandidate(task)) this.assumeDone(task);
    for (const task of tasks) if (task.item.state === "blocked" && wasSkipped(task)) this.assumeDone(task, true);
  }

  /** Takes a task as done without picking it, and so each task that looks built and waits only for it. */
  private assumeDone(first: Task, isSkipped = false): void {
    const done = [first];
    for (const task of done) {
      const freed = this.graph
        .after(task, isSkipped && task === first)
        .filter(({ item }) => !item.optional && !item.archived && !item.parked && this.eligible.has(item.project));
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

/** One that is under way has its worker. */
function isFree(task: Task): boolean {
  return Boolean(task.item.ready) && !isUnderWay(task);
}

/** Neither lies under the other, and they name no file in common. "cart.ts" may be "src/cart.ts". */
function canRunTogether(a: Task, b: Task): boolean {
  if (a.item.project !== b.item.project) return true;
  const isUnder = (task: Task, other: Task): boolean =>
    task.parent !== undefined && (task.parent === other || isUnder(task.parent, other));
  const filesOf = ({ item, written }: Task): string[] =>
    [...filesIn(item.title).named, ...(written.files ?? [])].map((path) => `/${path.toLowerCase()}`);
  return (
    !isUnder(a, b) &&
    !isUnder(b, a) &&
    !filesOf(a).some((own) => filesOf(b).some((other) => own.endsWith(other) || other.endsWith(own)))
  );
}

function nameSeenFrom(task: Task, { item, source }: Task): string {
  if (item.id === null) return "the task before it";
  return source === task.source ? keyOf(item.uid) : item.uid;
}

/** Works out which tasks could be started if some others were done. It changes no task. */
export class Followers {
  private readonly waiters: () => Waiters;
  private readonly planned = new Set<Task>();
  private readonly finished = new Set<Task | Blocker>();
  /** How many of its tasks and earlier blockers each blocker still lacks. */
  private readonly lacking = new Map<Task | Blocker, number>();

  constructor(waiters: () => Waiters) {
    this.waiters = waiters;
  }

  /** Takes a task as done, and returns the tasks that this frees. A skipped task frees none that name it. */
  after(task: Task, isSkipped = false): Task[] {
    if (this.planned.has(task)) return [];
    this.planned.add(task);
    // A parent that is under way is finished only with its subtasks.
    if (this.lacking.get(task) ?? task.blockers.length) return [];
    const freed: Task[] = [];
    const queue: (Task | Blocker)[] = [task];
    for (const node of queue) {
      if (this.finished.has(node)) continue;
      this.finished.add(node);
      for (const waiter of this.waiters().of(node)) {
        if (isSkipped && node === task && "reason" in waiter && waiter.reason === "dependency") continue;
        const needs = "item" in waiter ? waiter.blockers.length : waiter.tasks.length + (waiter.earlier ? 1 : 0);
        const left = (this.lacking.get(waiter) ?? needs) - 1;
        this.lacking.set(waiter, left);
        if (left !== 0) continue;
        if (!("item" in waiter) || this.planned.has(waiter) || hasSubtasks(waiter)) queue.push(waiter);
        else if (!isHeld(waiter)) freed.push(waiter);
      }
    }
    return freed;
  }
}

/** Once they are done, it only needs its tick. */
function hasSubtasks({ blockers }: Task): boolean {
  return blockers.some(({ reason }) => reason === "subtask");
}
