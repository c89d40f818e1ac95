import type { PartInputs } from "../../backlog/project-part.js";
import type { GitNote } from "../../git/project-repositories.js";
import { loadActivity } from "../../history/activity.js";
import type { Finding } from "./finding.js";
import { findBuiltGroups } from "./looks-built.js";
import { findTasksWithoutCode } from "./no-code.js";
import { quietWorkOf } from "./quiet-work.js";
import { looksBuiltFindings, needsTickFindings, noCodeFinding } from "./task-findings.js";

export interface ProjectFindings {
  findings: Finding[];
  notes: GitNote[];
  remarks: string[];
}

/** What has gone stale in one project's task lists. */
export async function findFindings(inputs: PartInputs): Promise<ProjectFindings> {
  const work = await inputs.work();
  const [activity, groups, withoutCode] = await Promise.all([
    loadActivity(inputs, "last-done"),
    findBuiltGroups(inputs, () => true),
    findTasksWithoutCode(inputs),
  ]);
  const covered = groups.flatMap((group) => (group.isMostlyBuilt ? group.tasks : [...group.built.keys()]));
  const findings = [
    ...needsTickFindings(work),
    ...groups.flatMap((group) => looksBuiltFindings(work, group)),
    ...work.tasks.flatMap((task) => {
      const files = withoutCode.tasks.get(task);
      return files ? noCodeFinding(task, files) : [];
    }),
    ...quietWorkOf(work, activity, new Set(covered)),
  ];
  return { findings, notes: [...work.notes, ...activity.notes, ...withoutCode.notes], remarks: withoutCode.remarks };
}
