import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import { FINDING_KINDS, type Finding } from "../planning/review/finding.js";
import { findBuiltTasks } from "../planning/review/looks-built.js";
import { findTasksWithoutCode } from "../planning/review/no-code.js";
import { quietWorkOf } from "../planning/review/quiet-work.js";
import { looksBuiltFindings, needsTickFindings, noCodeFinding } from "../planning/review/task-findings.js";
import { groupBy } from "../support/collections.js";
import { timed } from "../support/debug.js";
import { activityOf } from "./activity.js";

export interface ReviewQuery {
  project?: string;
}

export interface ReviewAnswer {
  /** By kind, then in the order of the backlog. */
  findings: Finding[];
  notes: string[];
}

/** What has gone stale in the task lists. It changes nothing. */
export async function reviewOf(portfolio: Portfolio, query: ReviewQuery, known?: Activity): Promise<ReviewAnswer> {
  const works = projectsWithin(portfolio, query.project);
  const activity = known ?? (await activityOf(portfolio, works));
  const built = await timed("time", "look for new files", () => findBuiltTasks(portfolio.workspace, works, () => true));
  const withoutCode = await timed("time", "look for missing files", () => findTasksWithoutCode(works));
  const builtIn = groupBy(built.groups, ({ tasks }) => tasks[0]?.item.project);
  const findings = works.flatMap((work) => {
    const groups = builtIn.get(work.project.name) ?? [];
    const covered = groups.flatMap((group) => (group.isMostlyBuilt ? group.tasks : [...group.built.keys()]));
    return [
      ...needsTickFindings(work),
      ...groups.flatMap((group) => looksBuiltFindings(work, group)),
      ...work.tasks.flatMap((task) => {
        const files = withoutCode.tasks.get(task);
        return files ? noCodeFinding(task, files) : [];
      }),
      ...quietWorkOf(work, activity, new Set(covered)),
    ];
  });
  return {
    findings: FINDING_KINDS.flatMap((kind) => findings.filter((finding) => finding.kind === kind)),
    notes: [...portfolio.notes, ...activity.notes, ...withoutCode.notes],
  };
}
