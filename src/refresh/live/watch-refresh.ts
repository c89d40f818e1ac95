import type { Portfolio } from "../../backlog/portfolio.js";
import { versionOfHead } from "../../backlog/project-part.js";
import type { Project } from "../../workspace/discovery/project.js";
import { type Refreshed, type RefreshOptions, refresh } from "../refresh.js";
import { type Job, keepCurrent } from "./keep-current.js";

interface Options extends Omit<Job, "update"> {
  /** For the first refresh. */
  first: RefreshOptions;
  onRefreshed(result: Refreshed, isFirst: boolean): void;
}

/** Refreshes now and after each change. A later refresh analyzes only the projects whose tasks or commit have changed. */
export function watchRefresh({ first, onRefreshed, ...job }: Options): Promise<void> {
  let heads: Map<string, string | undefined> | undefined;
  return keepCurrent({
    ...job,
    async update(portfolio) {
      const [before, now] = [heads, new Map<string, string | undefined>()];
      for (const project of portfolio.projects) now.set(project.dir, await versionOfHead(portfolio, project));
      const choose = ({ projects }: Portfolio): Project[] =>
        projects.filter(({ dir }) => before?.get(dir) !== now.get(dir));
      const result = await refresh(portfolio.workspace, before ? { choose } : first);
      heads = now;
      onRefreshed(result, !before);
    },
  });
}
