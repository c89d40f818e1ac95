import type { Feature, Item } from "../backlog/backlog.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import { countsOf } from "../backlog/counts.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { LogQuery } from "./log.js";
import { type NextAnswer, nextTasks } from "./next.js";

/** How things stand today, whatever period is summed up. */
export interface Outlook {
  /** The tasks that `ctx status` counts as blocked. */
  blocked: Item[];
  next: NextAnswer;
  /** For their titles. */
  features: Feature[];
}

export async function lookAhead(portfolio: Portfolio, query: LogQuery): Promise<Outlook> {
  const works = await portfolio.works(projectsWithin(portfolio, query.project));
  const blocked = works.flatMap(({ tasks }) => tasks.filter((task) => countsOf([task]).blocked));
  return {
    blocked: blocked.map(({ item }) => item),
    next: await nextTasks(portfolio, { project: query.project }),
    features: works.flatMap(({ features }) => features.map(({ feature }) => feature)),
  };
}
