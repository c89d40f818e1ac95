import type { ProjectWork } from "../backlog/portfolio.js";
import { pathsOf } from "../formats/reader/units.js";
import { unchangedSince } from "../git/dormant.js";
import { unique } from "../support/collections.js";
import { DAY_MS } from "../support/time.js";
import type { Config } from "../workspace/config.js";

/** For a project whose open tasks are surely all idle, a time that no change to them is later than. */
export function dormantSince({ project, tasks }: ProjectWork, config: Config): number | undefined {
  if (config.idleDays === 0 || config.branches) return undefined;
  const open = tasks.filter(({ item }) => item.status === "open" && !item.archived);
  const paths = unique(open.map(({ source }) => source.unit)).flatMap(pathsOf);
  return unchangedSince(Date.now() - config.idleDays * DAY_MS, project.dir, paths);
}
