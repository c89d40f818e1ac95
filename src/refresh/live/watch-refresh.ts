import type { Portfolio, ProjectWork } from "../../backlog/portfolio.js";
import { Collector } from "../../dashboard/collect.js";
import { headOf } from "../../queries/cached-answer.js";
import { type Refreshed, type RefreshOptions, refresh } from "../refresh.js";
import { type Job, keepCurrent } from "./keep-current.js";

interface Options extends Omit<Job, "update"> {
  /** For the first refresh. */
  first: RefreshOptions;
  onRefreshed(result: Refreshed, isFirst: boolean): void;
}

/** Refreshes now and after each change. A later refresh analyzes only the projects whose tasks or commit have changed. */
export function watchRefresh({ first, onRefreshed, ...job }: Options): Promise<void> {
  const collector = new Collector();
  let heads: Map<string, string | undefined> | undefined;
  return keepCurrent({
    ...job,
    async update(workspace, { projects }) {
      const [before, now] = [heads, new Map(projects.map((project) => [project.dir, headOf(project)]))];
      const choose = (portfolio: Portfolio): ProjectWork[] =>
        portfolio.projects.filter(({ project }) => before?.get(project.dir) !== now.get(project.dir));
      const result = await refresh(workspace, { ...(before ? { choose } : first), collector });
      heads = now;
      onRefreshed(result, !before);
    },
  });
}
