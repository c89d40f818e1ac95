import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import type { ProjectHistory } from "../history/events.js";
import { historyOf } from "../queries/activity.js";
import { headOf } from "../queries/cached-answer.js";
import { reviewOf } from "../queries/review.js";
import { groupBy } from "../support/collections.js";
import type { PageFinding } from "./data.js";
import { packTasks, versionOfTasks } from "./pack-tasks.js";
import { embedded } from "./page-html.js";

/** Findings count days, so they are made again now and then. */
const LIFETIME_MS = 60 * 60_000;

export interface ProjectPart {
  /** It holds while this does. Without one it is made anew each time. */
  version: string | undefined;
  /** Its `ProjectTasks`, ready for the page. */
  tasks: string;
  history: ProjectHistory | undefined;
  findings: PageFinding[];
}

/** What is costly to work out about each project, kept until its task files or its commit change. */
export class ProjectParts {
  private known = new Map<string, ProjectPart>();

  /** By project name. */
  async of(portfolio: Portfolio, activity: Activity): Promise<ReadonlyMap<string, ProjectPart>> {
    const { workspace, projects } = portfolio;
    const versionOf = (work: ProjectWork): string | undefined => {
      const inputs = [
        versionOfTasks(work),
        headOf(work.project),
        workspace.config,
        Math.floor(activity.now / LIFETIME_MS),
      ];
      return workspace.config.branches || inputs.includes(undefined) ? undefined : JSON.stringify(inputs);
    };
    const versions = new Map(projects.map((work) => [work, versionOf(work)]));
    const kept = (work: ProjectWork): ProjectPart | undefined => {
      const part = this.known.get(work.project.name);
      return part?.version && part.version === versions.get(work) ? part : undefined;
    };
    const changed = projects.filter((work) => !kept(work));
    const history = await historyOf(portfolio, changed);
    const review = await reviewOf({ ...portfolio, projects: changed }, {}, activity);
    const findings = groupBy(review.findings, ({ project }) => project);
    const made = (work: ProjectWork): ProjectPart => ({
      version: versions.get(work),
      tasks: embedded(packTasks(work), workspace),
      history: history.projects.get(work.project.name),
      findings: (findings.get(work.project.name) ?? []).map(({ evidence, ...finding }) => finding),
    });
    this.known = new Map(projects.map((work) => [work.project.name, kept(work) ?? made(work)]));
    return this.known;
  }
}
