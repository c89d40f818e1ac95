import { countFaults } from "../backlog/faults.js";
import type { PartInputs, ProjectPart } from "../backlog/project-part.js";
import { isCandidate, isOpenWork } from "../backlog/readiness/open-tree.js";
import { Waiters } from "../backlog/readiness/waiters.js";
import type { Task } from "../backlog/work.js";
import type { GitNote } from "../git/project-repositories.js";
import { Activity, isUnfinished, noChanges, workIdOf } from "../history/activity.js";
import { loadActivity } from "../history/load-activity.js";
import { once } from "../support/async.js";
import { count, sum, unique, uniqueBy } from "../support/collections.js";
import type { Config } from "../workspace/config.js";
import { rulesOf } from "../workspace/config.js";
import type { Pick } from "./day-plan.js";
import { DayPlan } from "./day-plan.js";
import { isCurrent, latestFirst, needsWork, onlyNeedsTick } from "./pick.js";
import type { Ranking } from "./ranking.js";
import type { BuiltGroup } from "./review/looks-built.js";
import { isNotStarted } from "./review/reviewed-tasks.js";
import type { DatedWork, Signals } from "./signals.js";
import { dueOf, isDated, signalsIn } from "./signals.js";

/** What one project has to offer to the day's plan. With it, only the few projects that may be picked from are read. */
export interface Prospects {
  /** How many tasks are ready. */
  ready: number;
  hasDates: boolean;
  /** The signals of the tasks that can be started and need work. Equal ones are listed once. */
  candidates: Signals[];
  /** The same for the tasks behind one that looks built or was skipped. */
  followers: Signals[];
  /** The features, trackers and lists that are idle and have a task to start. */
  idleWork: string[];
  looksBuilt: PassedTask[];
  needsTick: PassedTask[];
  /** It has open work in focus, of which nothing can be started. */
  isFocusStuck: boolean;
  /** How many faults bear on its live work. */
  faults: number;
  notes: GitNote[];
}

interface PassedTask {
  uid: string;
  isIdle: boolean;
}

export interface PassedOver {
  /** Features, trackers and lists. */
  idle: number;
  /** Tasks whose files are there already. */
  looks_built: number;
  /** Tasks whose subtasks are all done. */
  needs_tick: number;
}

/** Whether idle tasks look built takes git, so it is asked only when there is no live work. */
export function prospectsPart(lookInto: "live" | "all"): ProjectPart<Prospects> {
  return { name: `prospects-${lookInto}`, make: (inputs) => findProspects(inputs, lookInto) };
}

async function findProspects(inputs: PartInputs, lookInto: "live" | "all"): Promise<Prospects> {
  const { config } = inputs.portfolio.workspace;
  const dated = await dateWork(inputs, lookInto);
  const { work, activity } = dated;
  const waiters = once(() => new Waiters(work.tasks));
  const signalsOf = signalsIn(dated, config, waiters);
  const isLive = (task: Task): boolean =>
    !activity.idleSince(task) || (Boolean(task.item.focus ?? dueOf(task)) && isCurrent(signalsOf(task)));
  const passed = (task: Task): PassedTask => ({ uid: task.item.uid, isIdle: !isLive(task) });
  const startable = work.tasks.filter((task) => isCandidate(task) && !task.item.parked);
  // A parked task that looks built still frees those behind it.
  const mayLookBuilt = work.tasks.some((task) => isUnfinished(task) && !task.item.parked)
    ? work.tasks.filter(isCandidate)
    : [];
  const wanted = new Set(lookInto === "all" ? mayLookBuilt : mayLookBuilt.filter(isLive));
  const built = wanted.size
    ? tasksToPassOver(
        await (await import("./review/looks-built.js")).findBuiltGroups(inputs, (task) => wanted.has(task)),
      )
    : new Set<Task>();

  const plan = new DayPlan({ works: [work], built, waiters, config, limit: 0, mayPick: () => true });
  plan.lookPastObstacles();
  const focus = work.tasks.filter((task) => task.item.focus && isUnfinished(task));
  const distinct = (tasks: Task[]): Signals[] => uniqueBy(tasks.map(signalsOf), JSON.stringify);
  return {
    ready: count(work.tasks, ({ item }) => item.ready),
    hasDates: isDated(dated),
    candidates: distinct(startable.filter((task) => needsWork(task, built))),
    followers: distinct(plan.followers),
    idleWork: unique(startable.filter((task) => !isLive(task)).map(workIdOf)),
    looksBuilt: [...built].filter(({ item }) => !item.parked).map(passed),
    needsTick: startable.filter(onlyNeedsTick).map(passed),
    isFocusStuck: focus.length > 0 && !focus.some((task) => needsWork(task, built) || plan.followers.includes(task)),
    faults: countFaults(work, isLive),
    // Momentum does without git in silence. The rules that go by history would do nothing, so say why.
    notes: [...work.notes, ...(ranksByHistory(config) ? activity.notes : [])],
  };
}

/** Each that looks built, and all of a feature that mostly does. */
export function tasksToPassOver(groups: BuiltGroup[]): Set<Task> {
  return new Set(
    groups.flatMap(({ tasks, built, isMostlyBuilt }) =>
      isMostlyBuilt ? tasks.filter(isNotStarted) : [...built.keys()],
    ),
  );
}

function ranksByHistory(config: Config): boolean {
  return rulesOf(config).some((rule) => rule === "oldest_first" || rule === "least_recent_project");
}

/** Asks git only what the ranking needs, and nothing about a project with no work left. */
export async function dateWork(inputs: PartInputs, lookInto: "live" | "all"): Promise<DatedWork> {
  const { config } = inputs.portfolio.workspace;
  const work = await inputs.work();
  const addedAt = new Map<string, string>();
  if (!work.tasks.some((task) => isOpenWork(task) && !task.item.archived))
    return { work, addedAt, activity: new Activity(noChanges(), 0, inputs.clock) };
  if (rulesOf(config).includes("oldest_first")) {
    const { events } = await (await import("../history/load-history.js")).loadHistory(inputs);
    for (const { uid, event, at } of events) if (event === "added") addedAt.set(uid, at);
  }
  const activity = await loadActivity(inputs, ranksByHistory(config) || lookInto === "all" ? "last-done" : undefined);
  if (lookInto === "live") return { work, addedAt, activity };
  return { work, addedAt, activity, leftovers: (await import("./review/quiet-work.js")).findLeftovers(work, activity) };
}

/** The names of the projects that the picks can come from, where they may come from `most` projects. */
export function leadingProjects(all: readonly Prospects[], ranking: Ranking, most: number): Set<string> {
  const [candidates, followers] = [all.flatMap((own) => own.candidates), all.flatMap((own) => own.followers)];
  const leading = (sorted: Signals[]): string[] => unique(sorted.map(({ project }) => project)).slice(0, most);
  const names = [candidates, followers].flatMap((signals) =>
    leading(ranking.sorted(signals.filter(isCurrent), (own) => own)),
  );
  return new Set(names.length ? names : leading(latestFirst([...candidates, ...followers])));
}

export function countPassedOver(all: readonly Prospects[], picks: readonly Pick[]): PassedOver {
  const pickedWork = new Set(picks.map(({ task }) => workIdOf(task)));
  // With no pick at all, being idle is not what kept a task out.
  const isPassed = ({ uid, isIdle }: PassedTask): boolean =>
    picks.length === 0 || (!isIdle && !picks.some(({ task }) => task.item.uid === uid));
  return {
    idle: picks.length ? sum(all, ({ idleWork }) => count(idleWork, (work) => !pickedWork.has(work))) : 0,
    looks_built: sum(all, ({ looksBuilt }) => count(looksBuilt, isPassed)),
    needs_tick: sum(all, ({ needsTick }) => count(needsTick, isPassed)),
  };
}
