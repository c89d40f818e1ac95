import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { gitNoteLines } from "../git/project-repositories.js";
import type { ProjectFindings } from "../planning/review/find-findings.js";
import type { OverdueTask } from "../planning/review/finding.js";
import { FINDING_KINDS, type Finding } from "../planning/review/finding.js";

export interface ReviewQuery {
  project?: ProjectNames;
}

export interface ReviewAnswer {
  /** By kind, then in the order of the backlog. */
  findings: Finding[];
  overdue: OverdueTask[];
  notes: string[];
}

const findingsPart: ProjectPart<ProjectFindings> = {
  name: "findings",
  make: async (inputs) => (await import("../planning/review/find-findings.js")).findFindings(inputs),
};

/** What has gone stale in the task lists. It changes nothing. */
export async function reviewOf(portfolio: Portfolio, query: ReviewQuery): Promise<ReviewAnswer> {
  const parts = await portfolio.partOfEach(findingsPart, projectsWithin(portfolio, query.project));
  const findings = parts.flatMap((part) => part.findings);
  return {
    findings: FINDING_KINDS.flatMap((kind) => findings.filter((finding) => finding.kind === kind)),
    overdue: parts.flatMap(({ overdue }) => overdue),
    notes: [...gitNoteLines(parts.flatMap(({ notes }) => notes)), ...parts.flatMap(({ remarks }) => remarks).sort()],
  };
}
