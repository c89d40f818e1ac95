import { analyzeProject } from "../analysis/analyze-project.js";
import type { Report } from "../analysis/report.js";
import type { Progress } from "../backlog/load-portfolio.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { headOf } from "../queries/cached-answer.js";
import { mapFewAtOnce } from "../support/async.js";

/** Reports that are kept in memory. A project is analyzed again only after a commit. */
export class Reports {
  private known = new Map<string, Report>();

  /** By project name. */
  async of({ projects }: Portfolio, onProgress?: Progress): Promise<Map<string, Report>> {
    let done = 0;
    const entries = await mapFewAtOnce(projects, async (work): Promise<[string, Report]> => {
      const { name, dir } = work.project;
      const key = `${name} ${dir} ${headOf(work.project)}`;
      onProgress?.(done++, projects.length, name);
      return [key, this.known.get(key) ?? (await analyzeProject(work))];
    });
    this.known = new Map(entries);
    return new Map(entries.map(([, report]) => [report.project, report]));
  }
}
