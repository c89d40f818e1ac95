import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Item } from "../backlog/backlog.js";
import { originOf } from "../backlog/items.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { heldBy } from "../backlog/readiness/open-tree.js";
import { awaitedBy, Waiters } from "../backlog/readiness/waiters.js";
import type { Blocker, FeatureWork, ProjectWork, Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { uniqueBy } from "../support/collections.js";
import { causeOf } from "../support/errors.js";
import { below } from "../support/paths.js";
import type { Project } from "../workspace/discovery/project.js";
import { reportStems } from "../workspace/report-names.js";
import { REPORTS_FOLDER } from "../workspace/workspace.js";
import { linkedProjects } from "./outline.js";
import { resolveRef } from "./resolve-ref.js";
import { type FeatureStatus, statusPart } from "./status.js";

export interface Link {
  uid: string;
  title: string;
  reason: Blocker["reason"];
}

/** From the workspace root. Null where there is no such file. */
export interface RelatedPaths {
  spec: string | null;
  plan: string | null;
  report: string | null;
}

export interface TaskAnswer {
  kind: "task";
  /** The task alone. */
  items: Item[];
  /** What is written under it. */
  details: string;
  subtasks: Item[];
  /** A gate, or something that ctx does not understand, which keeps it from being ready. Left out when there is none. */
  held_by?: string;
  waits_for: Link[];
  waited_for_by: Link[];
  /** How many open tasks wait for it, directly or not. */
  unblocks: number;
  paths: RelatedPaths;
  notes: string[];
}

export interface FeatureAnswer {
  kind: "feature";
  feature: FeatureStatus;
  items: Item[];
  paths: RelatedPaths;
  notes: string[];
}

export async function show(portfolio: Portfolio, ref: string): Promise<TaskAnswer | FeatureAnswer> {
  const subject = await resolveRef(portfolio, ref);
  const name = "item" in subject ? subject.item.project : subject.feature.project;
  const work = await portfolio.work(portfolio.projects.find((project) => project.name === name) as Project);
  if ("item" in subject) return showTask(portfolio, work, subject);
  const { features } = await portfolio.part(statusPart, work.project);
  return {
    kind: "feature",
    feature: features.find(({ uid }) => uid === subject.feature.uid) as FeatureStatus,
    items: subject.tasks.map(({ item }) => item),
    paths: pathsOf(portfolio, work, subject),
    notes: gitNoteLines(work.notes),
  };
}

async function showTask(portfolio: Portfolio, work: ProjectWork, task: Task): Promise<TaskAnswer> {
  const family = new Set<Task | undefined>([task]);
  const inList = work.files.find(({ source }) => source === task.source)?.tasks ?? [];
  const subtasks = inList.filter((other) => family.has(other.parent) && family.add(other));
  const linked = await linkedProjects(portfolio);
  const reachable = linked.includes(work.project) ? await portfolio.works(linked) : [work];
  const waiters = new Waiters(reachable.flatMap(({ tasks }) => tasks));
  const links = (pairs: { task: Task; reason: Blocker["reason"] }[]): Link[] =>
    uniqueBy(pairs, (pair) => pair.task).map(({ task: { item }, reason }) => ({
      uid: item.uid,
      title: item.title,
      reason,
    }));
  const notes = gitNoteLines(work.notes);
  const details = await detailsOf(task, subtasks).catch((error) => {
    notes.push(`${task.item.file} could not be read again: ${causeOf(error)}.`);
    return "";
  });
  return {
    kind: "task",
    items: [task.item],
    details,
    subtasks: subtasks.map(({ item }) => item),
    held_by: task.item.status === "open" ? heldBy(task) : undefined,
    waits_for: links(awaitedBy(task).flatMap(({ tasks, reason }) => tasks.map((other) => ({ task: other, reason })))),
    waited_for_by: links(waiters.directlyFor(task)),
    unblocks: waiters.countFor(task),
    paths: pathsOf(
      portfolio,
      work,
      work.features.find(({ tasks }) => tasks.includes(task)),
    ),
    notes,
  };
}

async function detailsOf(task: Task, subtasks: readonly Task[]): Promise<string> {
  const { file, unit, from } = originOf(task);
  const { written } = task;
  return file.format.details({
    task: written,
    subtasks: subtasks.map((subtask) => subtask.written),
    path: written.path ?? file.path,
    unit,
    read: (path) => from.read(path, file.format.maxBytes),
  });
}

function pathsOf(
  { workspace, projects }: Portfolio,
  { project }: ProjectWork,
  feature: FeatureWork | undefined,
): RelatedPaths {
  const report = `${REPORTS_FOLDER}/${reportStems(projects.map(({ name }) => name)).get(project.name)}.md`;
  const inProject = (path: string | undefined): string | null => (path ? below(project.path, path) : null);
  return {
    spec: inProject(feature?.folder.spec),
    plan: inProject(feature?.folder.plan),
    report: existsSync(join(workspace.root, report)) ? report : null,
  };
}
