import type { Item } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import { countFaults, faultsNote } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { projectsOfReference } from "../backlog/readiness/references.js";
import { Waiters } from "../backlog/readiness/waiters.js";
import { unreadNotes } from "../backlog/unread/unread.js";
import type { Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { resolveCarryover } from "../planning/carryover.js";
import type { Pick } from "../planning/day-plan.js";
import { pickNext } from "../planning/pick.js";
import type { PassedOver, Prospects } from "../planning/prospects.js";
import { countPassedOver, dateWork, leadingProjects, prospectsPart } from "../planning/prospects.js";
import { Ranking } from "../planning/ranking.js";
import type { Signals } from "../planning/signals.js";
import { signalsIn } from "../planning/signals.js";
import { mapFewAtOnce, once } from "../support/async.js";
import { sum, unique } from "../support/collections.js";
import { listSome, plural } from "../support/text.js";
import { CARRYOVER_FILE, readCarryover } from "../workspace/carryover.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Outline } from "./outline.js";
import { linkedProjects, outlinePart } from "./outline.js";

export interface NextQuery {
  limit?: number;
  project?: string;
}

export interface NextAnswer {
  items: Item[];
  /** In order, the tasks that can be started once the picks before them are done. */
  then: Item[];
  /** Why each was picked, by uid. */
  reasons: Record<string, string>;
  /** How many tasks are ready, picked or not. */
  ready: number;
  passed_over: PassedOver;
  /** Why there is no pick. Left out when there is one. */
  why_none?: string;
  notes: string[];
}

export const NO_LISTS = "No task lists found.";
const NOT_ALL_READ = "Nothing is open in what could be read, but some files are not read.";
const SEE_STATUS = "`ctx status` shows what each project needs.";

export async function nextTasks(portfolio: Portfolio, query: NextQuery): Promise<NextAnswer> {
  return (await planNext(portfolio, query)).answer;
}

/** `faults` is the note on faults, which is among the answer's notes too. */
export async function planNext(
  portfolio: Portfolio,
  query: NextQuery,
): Promise<{ answer: NextAnswer; faults: string[] }> {
  const { config } = portfolio.workspace;
  const projects = projectsWithin(portfolio, query.project);
  let prospects = await portfolio.partOfEach(prospectsPart("live"), projects);
  if (!prospects.some(({ candidates }) => candidates.some(({ isIdle }) => !isIdle)))
    prospects = await portfolio.partOfEach(prospectsPart("all"), projects);

  const notes = gitNoteLines(prospects.flatMap((own) => own.notes));
  const carried = await carriedTasks(portfolio, notes);
  if (query.limit && query.limit > config.dailyTasksMax)
    notes.push(
      `wip_limits.daily_tasks_max allows ${config.dailyTasksMax} picks. \`ctx list --ready\` shows every ready task.`,
    );
  const limit = Math.min(query.limit ?? Infinity, config.dailyTasksMax);
  const { picks, isAllIdle, faultsByProject } = await pickFromLeaders(portfolio, {
    projects,
    prospects,
    carried,
    limit,
  });
  if (isAllIdle)
    notes.push(
      `Nothing that can be started has changed for ${config.idleDays} days, so this is what was worked on last.`,
    );

  const faultCount = sum(
    projects.entries(),
    ([index, project]) => faultsByProject.get(project) ?? prospects[index]?.faults ?? 0,
  );
  const faults = faultsNote(portfolio, projects, faultCount);
  const outlines = picks.length ? undefined : await portfolio.partOfEach(outlinePart, projects);
  // With nothing live to start, the work may be in a file that is not read.
  const unread = picks.length === 0 || isAllIdle ? await unreadNotes(portfolio, projects) : [];
  const passedOver = countPassedOver(prospects, picks);
  const answer: NextAnswer = {
    items: picks.filter(({ isFollower }) => !isFollower).map(({ task }) => task.item),
    // biome-ignore lint/suspicious/noThenProperty: it is a list, and only a function would make this look like a promise
    then: picks.filter(({ isFollower }) => isFollower).map(({ task }) => task.item),
    reasons: Object.fromEntries(picks.map(({ task, reason }) => [task.item.uid, reason])),
    ready: sum(prospects, ({ ready }) => ready),
    passed_over: passedOver,
    ...(outlines && { why_none: whyNone(outlines, passedOver, unread.length > 0) }),
    notes: [...notes, ...faults, ...unread],
  };
  return { answer, faults };
}

async function carriedTasks(portfolio: Portfolio, notes: string[]): Promise<Task[]> {
  const entries = await readCarryover(portfolio.workspace.root, notes);
  const named = new Set(entries.flatMap(({ uid }) => projectsOfReference(portfolio.projects, uid)));
  const works = await portfolio.works(portfolio.projects.filter((project) => named.has(project)));
  const { tasks, lost } = resolveCarryover(entries, works);
  const lostUids = lost.map(({ uid }) => uid);
  if (lost.length) notes.push(`${CARRYOVER_FILE}: no single task matches ${listSome(lostUids, 5)}.`);
  return tasks;
}

interface Field {
  projects: readonly Project[];
  /** One for each of `projects`. */
  prospects: Prospects[];
  carried: Task[];
  limit: number;
}

/** Reads only the projects that lead the ranking, have a task carried over, or are tied to another by a dependency. */
async function pickFromLeaders(
  portfolio: Portfolio,
  { projects, prospects, carried, limit }: Field,
): Promise<{ picks: Pick[]; isAllIdle: boolean; faultsByProject: Map<Project, number> }> {
  const { config } = portfolio.workspace;
  const ranking = new Ranking({
    candidates: prospects.flatMap(({ candidates, followers }) => [...candidates, ...followers]),
    hasDates: prospects.some(({ hasDates }) => hasDates),
    config,
    now: portfolio.now,
  });
  const leaders = leadingProjects(prospects, ranking, Math.min(limit, config.weeklyProjectsMax));
  for (const { item } of carried) leaders.add(item.project);
  const linked = await linkedProjects(portfolio);
  const chosen = projects.filter((project) => leaders.has(project.name) || linked.includes(project));
  const dated = await mapFewAtOnce(chosen, (project) => dateWork(new PartInputs(portfolio, project)));

  const reachable = await portfolio.works(unique([...chosen, ...linked]));
  const waiters = once(() => new Waiters(reachable.flatMap(({ tasks }) => tasks)));
  const signals = new Map(dated.map((own) => [own.work.project.name, signalsIn(own, config, waiters)]));
  const signalsOf = (task: Task): Signals => signals.get(task.item.project)?.(task) as Signals;
  const works = dated.map(({ work }) => work);
  const builtUids = new Set(prospects.flatMap(({ looksBuilt }) => looksBuilt.map(({ uid }) => uid)));
  const built = new Set(works.flatMap(({ tasks }) => tasks.filter(({ item }) => builtUids.has(item.uid))));
  const { picks, isAllIdle } = pickNext({ works, built, waiters, config, limit, carried, signalsOf, ranking });

  const matters = (task: Task): boolean => !signalsOf(task).isIdle || picks.some((pick) => pick.task === task);
  return {
    picks,
    isAllIdle,
    faultsByProject: new Map(works.map((work) => [work.project, countFaults(work, matters)])),
  };
}

/** In a sentence or two. */
function whyNone(outlines: Outline[], passedOver: PassedOver, hasUnread: boolean): string {
  const some = (field: keyof Outline): boolean => outlines.some((outline) => outline[field]);
  if (hasUnread && !some("open")) return NOT_ALL_READ;
  if (!some("hasLists")) return NO_LISTS;
  if (!some("tasks") || some("open")) return awaitingReview(passedOver) ?? `Nothing is ready to start. ${SEE_STATUS}`;
  const done = `All tasks are done${some("openButArchived") ? " or archived" : ""}.`;
  return some("unfinishedFeatures") ? `${done} ${SEE_STATUS}` : done;
}

/** On the open tasks that need no work, which `next` does not offer. */
export function awaitingReview({ looks_built, needs_tick }: PassedOver): string | undefined {
  const parts = [
    looks_built && `${plural(looks_built, "open task looks", "open tasks look")} built already`,
    needs_tick && plural(needs_tick, "task only needs its tick", "tasks only need their tick"),
  ].filter(Boolean);
  return parts.length ? `${parts.join(", and ")}: run \`ctx review\`.` : undefined;
}
