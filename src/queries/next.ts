import type { Item } from "../backlog/backlog.js";
import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin, someNames } from "../backlog/choose-projects.js";
import { faultsNote } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { projectsOfReference } from "../backlog/readiness/references.js";
import { unreadNotes } from "../backlog/unread/unread.js";
import type { Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { resolveCarryover } from "../planning/carryover.js";
import { isCurrent } from "../planning/pick.js";
import type { PassedOver } from "../planning/prospects.js";
import { countPassedOver, prospectsPart } from "../planning/prospects.js";
import type { TaskElsewhere } from "../planning/worktrees.js";
import { sum } from "../support/collections.js";
import { listSome, plural } from "../support/text.js";
import { CARRYOVER_FILE, readCarryover } from "../workspace/carryover.js";
import type { Outline } from "./outline.js";
import { outlinePart } from "./outline.js";
import { pickFromLeaders } from "./pick-from-leaders.js";
import { settingsNotes } from "./settings-notes.js";

export interface NextQuery {
  limit?: number;
  project?: ProjectNames;
  feature?: string;
  assignee?: string;
  /** Up to so many ready tasks that can be worked on at once, in place of the day's plan. */
  parallel?: number;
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
  /** The tasks that could be started here, and are under way or done in another worktree. Left out when there is none. */
  elsewhere?: TaskElsewhere[];
  /** Why there is no pick. Left out when there is one. */
  why_none?: string;
  notes: string[];
}

export const NO_LISTS = "No task lists found.";
const NOT_ALL_READ = "Nothing is open in what could be read, but some files are not read.";
const ALL_TAKEN = "All that could be started is under way or done in other worktrees.";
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
  // A filter may leave only idle work.
  const isNarrowed = query.feature !== undefined || query.assignee !== undefined;
  let lookInto: "live" | "all" = isNarrowed ? "all" : "live";
  let prospects = await portfolio.partOfEach(prospectsPart(lookInto), projects);
  if (!prospects.some(({ candidates }) => candidates.some(isCurrent))) {
    lookInto = "all";
    prospects = await portfolio.partOfEach(prospectsPart(lookInto), projects);
  }

  const notes = [...gitNoteLines(prospects.flatMap((own) => own.notes)), ...(await settingsNotes(portfolio))];
  const carryover = await carriedTasks(portfolio, notes);
  if (query.limit && query.limit > config.dailyTasksMax)
    notes.push(
      `wip_limits.daily_tasks_max allows ${config.dailyTasksMax} picks. \`ctx list --ready\` shows every ready task.`,
    );
  const stuck = projects.filter((_, index) => prospects[index]?.isFocusStuck);
  if (stuck.length) notes.push(`Nothing that is in focus can be started in ${someNames(stuck)}. ${SEE_STATUS}`);
  const { picks, isAllIdle, faultsByProject, elsewhere } = await pickFromLeaders(portfolio, query, {
    projects,
    prospects,
    lookInto,
    ...carryover,
  });
  if (isAllIdle && elsewhere.length === 0)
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
    ...(elsewhere.length > 0 && { elsewhere }),
    ...(outlines && {
      why_none:
        isNarrowed && !elsewhere.length
          ? "Nothing that matches is ready to start."
          : elsewhere.length
            ? ALL_TAKEN
            : whyNone(outlines, passedOver, unread.length > 0),
    }),
    notes: [...notes, ...faults, ...unread],
  };
  return { answer, faults };
}

async function carriedTasks(portfolio: Portfolio, notes: string[]): Promise<{ carried: Task[]; setAside: Set<Task> }> {
  const entries = await readCarryover(portfolio.workspace, notes);
  const named = new Set(entries.flatMap(({ uid }) => projectsOfReference(portfolio.projects, uid)));
  const works = await portfolio.works(portfolio.projects.filter((project) => named.has(project)));
  const [leading, aside] = [false, true].map((wanted) =>
    resolveCarryover(
      entries.filter(({ isSetAside }) => isSetAside === wanted),
      works,
    ),
  );
  const lost = [leading, aside].flatMap((found) => found?.lost ?? []).map(({ uid }) => uid);
  if (lost.length) notes.push(`${CARRYOVER_FILE}: no single task matches ${listSome(lost, 5)}.`);
  return { carried: leading?.tasks ?? [], setAside: new Set(aside?.tasks) };
}

/** In a sentence or two. */
function whyNone(outlines: Outline[], passedOver: PassedOver, hasUnread: boolean): string {
  const some = (field: keyof Outline): boolean => outlines.some((outline) => outline[field]);
  if (hasUnread && !some("open")) return NOT_ALL_READ;
  if (!some("hasLists")) return NO_LISTS;
  if (some("parked") && outlines.every(({ open, parked }) => open === parked))
    return "All open tasks are parked. `ctx park` lists the entries.";
  const parked = some("parked") ? " Some tasks are parked: `ctx park` lists the entries." : "";
  if (!some("tasks") || some("open"))
    return (awaitingReview(passedOver) ?? `Nothing is ready to start. ${SEE_STATUS}`) + parked;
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
