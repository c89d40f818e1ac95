import type { Item } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio, ProjectWork, Task } from "../backlog/portfolio.js";
import { bestNamed } from "../backlog/readiness/references.js";
import type { Priority } from "../lists/task-list.js";
import { CtxError } from "../support/errors.js";
import { nearest } from "../support/nearest.js";
import { faultsNote } from "./faults.js";
import { matchesFilter, type StatusFilter, wordsOf } from "./filter.js";
import { hintsOf } from "./hints.js";
import { hasOpenTasks } from "./why-none.js";

export interface ListQuery {
  words?: string;
  project?: string;
  feature?: string;
  status?: StatusFilter;
  priority?: Priority;
  label?: string;
  ready?: boolean;
  archived?: boolean;
  criteria?: boolean;
  limit?: number;
  offset?: number;
}

export interface ListAnswer {
  items: Item[];
  /** How many match, on all pages. */
  total: number;
  offset: number;
  notes: string[];
}

export async function listTasks(portfolio: Portfolio, query: ListQuery): Promise<ListAnswer> {
  const projects = projectsWithin(portfolio, query.project);
  const tasks =
    query.feature === undefined ? projects.flatMap((work) => work.tasks) : tasksOfFeature(projects, query.feature);
  const filter = { ...query, words: wordsOf(query.words ?? ""), status: query.status ?? "open" };
  const matching = tasks.map(({ item }) => item).filter((item) => matchesFilter(item, filter));
  const offset = query.offset ?? 0;
  const items = matching.slice(offset, offset + (query.limit ?? Infinity));
  const listed = new Set(items);
  const hints = matching.length || hasOpenTasks(projects) ? [] : await hintsOf(projects);
  return {
    items,
    total: matching.length,
    offset,
    notes: [...portfolio.notes, ...faultsNote(portfolio, projects, ({ item }) => listed.has(item)), ...hints],
  };
}

function tasksOfFeature(projects: ProjectWork[], typed: string): Task[] {
  const features = projects.flatMap((work) => work.features);
  const exact = features.filter(({ feature }) => feature.uid === typed);
  const found = exact.length ? exact : bestNamed(features, typed, ({ feature }) => feature.name);
  if (found.length) return found.flatMap(({ tasks }) => tasks);
  const near = nearest(typed, features, ({ feature }) => [feature.name, feature.name.replace(/^\d+-/, "")]).map(
    ({ feature }) => feature.uid,
  );
  throw new CtxError(
    "not-found",
    `There is no feature "${typed}". ${near.length ? `Did you mean ${near.join(" or ")}?` : "`ctx status PROJECT` lists them."}`,
  );
}
