import type { PartInputs } from "../../backlog/project-part.js";
import { isFinishedParent } from "../../backlog/readiness/finished-parents.js";
import type { ProjectWork, Task } from "../../backlog/work.js";
import type { GitNote } from "../../git/project-repositories.js";
import { loadActivity } from "../../history/load-activity.js";
import { once } from "../../support/async.js";
import { groupBy } from "../../support/collections.js";
import { listSome } from "../../support/text.js";
import { daysBetween } from "../../support/time.js";
import { onlyNeedsTick } from "../pick.js";
import { DUE_DAYS } from "../signals.js";
import { advise } from "./advice.js";
import type { Finding, OverdueTask } from "./finding.js";
import { subjectOfTask, uidsOf } from "./finding.js";
import type { BuiltGroup } from "./looks-built.js";
import { findBuiltGroups } from "./looks-built.js";
import { findTasksWithoutCode } from "./no-code.js";
import { quietWorkOf } from "./quiet-work.js";
import { countGroup, isOpen, isReviewed, subjectOfGroup } from "./reviewed-tasks.js";

export interface ProjectFindings {
  findings: Finding[];
  overdue: OverdueTask[];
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
  return {
    findings,
    overdue: findOverdue(work, inputs),
    notes: [...work.notes, ...activity.notes, ...withoutCode.notes],
    remarks: withoutCode.remarks,
  };
}

function findOverdue({ tasks }: ProjectWork, { clock, portfolio }: PartInputs): OverdueTask[] {
  const today = once(() => clock.today(portfolio.workspace.config.timezone));
  return tasks.flatMap((task) => {
    const { due, uid } = task.item;
    const days = due && isOpen(task) && isReviewed(task) && !task.item.parked ? daysBetween(due, today()) : 0;
    if (!due || days <= DUE_DAYS.past) return [];
    return {
      ...subjectOfTask(task),
      due,
      reason: `due on ${due}, ${days} days ago`,
      ...advise("overdue", uid, task.source.file.format),
    };
  });
}

function needsTickFindings({ tasks }: ProjectWork): Finding[] {
  const parents = tasks.filter((task) => isReviewed(task) && !task.item.parked && onlyNeedsTick(task));
  const subtasksOf = groupBy(parents.length ? tasks : [], ({ parent }) => parent);
  return parents.map((task) => {
    const subtasks = (subtasksOf.get(task) ?? []).filter(({ item }) => !item.criterion);
    const done = subtasks.filter((subtask) => !isOpen(subtask) || isFinishedParent(subtask));
    const open = subtasks.length - done.length;
    return {
      kind: "needs-tick",
      ...subjectOfTask(task),
      reason: `every ${open ? "required " : ""}subtask is done`,
      evidence: { open, done: done.length, tasks: uidsOf(done) },
      ...advise("needs-tick", task.item.uid, task.source.file.format),
    };
  });
}

function looksBuiltFindings(work: ProjectWork, group: BuiltGroup): Finding[] {
  const built = new Map([...group.built].filter(([{ item }]) => !item.parked));
  if (!group.isMostlyBuilt || built.size === 0) {
    return [...built].map(([task, files]) => ({
      kind: "looks-built",
      ...subjectOfTask(task),
      reason: `${namesOf(files.map(({ path }) => path))} appeared after the task was written`,
      evidence: { files },
      ...advise("looks-built", task.item.uid, task.source.file.format),
    }));
  }
  const { open, done } = countGroup(group, work);
  const subject = subjectOfGroup(work, group);
  return [
    {
      kind: "looks-built",
      ...subject,
      reason: `most of the files to create have appeared: those of ${built.size} tasks, with ${open} open in all`,
      evidence: { open, done, tasks: uidsOf(built.keys()), files: [...built.values()].flat() },
      ...advise("looks-built", subject.uid, (group.tasks[0] as Task).source.file.format),
    },
  ];
}

function noCodeFinding(task: Task, files: string[]): Finding {
  const { format } = task.source.file;
  return {
    kind: "no-code",
    ...subjectOfTask(task),
    reason: `${format.stableIds ? "done" : "ticked"}, but ${namesOf(files)} never existed`,
    evidence: { files: files.map((path) => ({ path })) },
    ...advise("no-code", task.item.uid, format),
  };
}

function namesOf(paths: string[]): string {
  return listSome(paths, 2);
}
