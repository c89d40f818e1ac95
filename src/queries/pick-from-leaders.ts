import { existsSync } from "node:fs";
import { join } from "node:path";
import { countFaults } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { isCandidate, isUnderWay } from "../backlog/readiness/open-tree.js";
import { Waiters } from "../backlog/readiness/waiters.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import type { Pick } from "../planning/day-plan.js";
import { pickNext } from "../planning/pick.js";
import type { Prospects } from "../planning/prospects.js";
import { dateWork, leadingProjects } from "../planning/prospects.js";
import { Ranking } from "../planning/ranking.js";
import type { Signals } from "../planning/signals.js";
import { signalsIn } from "../planning/signals.js";
import type { TaskElsewhere, WorktreeMarks } from "../planning/worktrees.js";
import { mapFewAtOnce, once } from "../support/async.js";
import { unique } from "../support/collections.js";
import type { Project } from "../workspace/discovery/project.js";
import { isAssignedTo } from "./filter.js";
import type { NextQuery } from "./next.js";
import { linkedProjects } from "./outline.js";
import { tasksOfFeature } from "./resolve-ref.js";

interface Field {
  projects: readonly Project[];
  /** One for each of `projects`. */
  prospects: Prospects[];
  lookInto: "live" | "all";
  carried: Task[];
  setAside: Set<Task>;
}

interface Picked {
  picks: Pick[];
  isAllIdle: boolean;
  elsewhere: TaskElsewhere[];
  faultsByProject: Map<Project, number>;
}

/** Reads only the projects that lead the ranking, or of whose tasks more is known than their prospects hold. */
export async function pickFromLeaders(portfolio: Portfolio, query: NextQuery, field: Field): Promise<Picked> {
  const { projects, prospects, lookInto, carried, setAside } = field;
  const { config } = portfolio.workspace;
  const limit = query.parallel ?? Math.min(query.limit ?? Infinity, config.dailyTasksMax);
  const ranking = new Ranking({
    candidates: prospects.flatMap(({ candidates, followers }) => [...candidates, ...followers]),
    hasDates: prospects.some(({ hasDates }) => hasDates),
    config,
    now: portfolio.now,
  });
  const marks = await marksOfWorktrees(
    portfolio,
    projects.filter((_, index) => prospects[index]?.candidates.length),
  );
  // Their prospects may promise what cannot be picked, so the leaders are chosen among the others.
  const special = new Set([...marks.keys(), ...[...carried, ...setAside].map(({ item }) => item.project)]);
  const others = prospects.filter((_, index) => !special.has(projects[index]?.name as string));
  const leaders = leadingProjects(others, ranking, Math.min(limit, config.weeklyProjectsMax));
  const linked = await linkedProjects(portfolio);
  const readsAll = (query.feature ?? query.assignee ?? query.parallel) !== undefined;
  const chosen = projects.filter(
    (project) => readsAll || special.has(project.name) || leaders.has(project.name) || linked.includes(project),
  );

  const dated = await mapFewAtOnce(chosen, (project) => dateWork(new PartInputs(portfolio, project), lookInto));
  const reachable = await portfolio.works(unique([...chosen, ...linked]));
  const waiters = once(() => new Waiters(reachable.flatMap(({ tasks }) => tasks)));
  const signals = new Map(dated.map((own) => [own.work.project.name, signalsIn(own, config, waiters)]));
  const signalsOf = (task: Task): Signals => signals.get(task.item.project)?.(task) as Signals;
  const works = dated.map(({ work }) => work);
  const tasks = works.flatMap((work) => work.tasks);
  const builtUids = new Set(prospects.flatMap(({ looksBuilt }) => looksBuilt.map(({ uid }) => uid)));

  const isAskedFor = filterOf(query, works);
  const takenAs = (task: Task | undefined): TaskElsewhere | undefined => {
    const found = task && marks.get(task.item.project);
    return found && (found.elsewhere.get(task.item.uid) ?? takenAs(task.parent));
  };
  const own = tasks.filter((task) =>
    [task, task.parent].some((marked) => marks.get(task.item.project)?.own.has(marked?.item.uid ?? "")),
  );
  const isRunning = (task: Task): boolean => isUnderWay(task) || takenAs(task)?.state === "in_progress";
  const { picks, isAllIdle } = pickNext({
    // Work for several agents is no one person's day, so the limit on projects does not hold.
    config: query.parallel ? { ...config, weeklyProjectsMax: limit } : config,
    ...{ works, waiters, own, limit, carried, setAside, signalsOf, ranking },
    built: new Set(tasks.filter(({ item }) => builtUids.has(item.uid))),
    mayPick: (task) => isAskedFor(task) && (own.includes(task) || !takenAs(task)),
    running: query.parallel
      ? tasks.filter(
          (task) =>
            isRunning(task) && !signalsOf(task).isIdle && task.blockers.every(({ reason }) => reason !== "subtask"),
        )
      : undefined,
  });

  // Of the tasks that are done elsewhere, only those that would have been offered here are news.
  const isNews = (task: Task): boolean => isCandidate(task) || takenAs(task)?.state === "in_progress";
  const taken = tasks.filter(
    (task) => marks.has(task.item.project) && isAskedFor(task) && !task.item.parked && isNews(task),
  );
  const matters = (task: Task): boolean => !signalsOf(task).isIdle || picks.some((pick) => pick.task === task);
  return {
    picks,
    isAllIdle,
    elsewhere: unique(taken.flatMap((task) => takenAs(task) ?? [])),
    faultsByProject: new Map(works.map((work) => [work.project, countFaults(work, matters)])),
  };
}

function filterOf({ feature, assignee }: NextQuery, works: ProjectWork[]): (task: Task) => boolean {
  const inFeature = feature === undefined ? undefined : new Set(tasksOfFeature(works, feature));

  return (task) => (inFeature?.has(task) ?? true) && (assignee === undefined || isAssignedTo(task, assignee));
}

/** By project, where there are any. A repository without linked worktrees costs one look at the disk. */
async function marksOfWorktrees(
  portfolio: Portfolio,
  projects: readonly Project[],
): Promise<Map<string, WorktreeMarks>> {
  const marks = new Map<string, WorktreeMarks>();
  for (const project of projects) {
    const repository = portfolio.checkoutOf(project)?.repository;
    if (!repository || !existsSync(join(repository.commonDir, "worktrees"))) continue;
    const found = await (await import("../planning/worktrees.js")).readWorktreeMarks(portfolio, project, repository);
    if (found.elsewhere.size + found.own.size > 0) marks.set(project.name, found);
  }
  return marks;
}
