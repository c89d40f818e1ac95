import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Item } from "../backlog/backlog.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { heldBy } from "../backlog/readiness/open-tree.js";
import { awaitedBy, Waiters } from "../backlog/readiness/waiters.js";
import type { Blocker, FeatureWork, ProjectWork, Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { uniqueBy } from "../support/collections.js";
import { below } from "../support/paths.js";
import type { Project } from "../workspace/discovery/project.js";
import { reportStems } from "../workspace/report-names.js";
import { REPORTS_FOLDER } from "../workspace/workspace.js";
import { briefTask, findSubtasks, type NamedFile } from "./briefing/briefing.js";
import type { Excerpt } from "./briefing/excerpts.js";
import { linksPart } from "./briefing/source-links.js";
import { taskUrl } from "./briefing/source-url.js";
import { linkedProjects } from "./outline.js";
import { resolveRef } from "./resolve-ref.js";
import { type FeatureStatus, statusPart } from "./status.js";
import { testsPart } from "./test-commands.js";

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
  /** Its story, the requirements that it cites and its phase's goal, quoted. */
  context: Excerpt[];
  files: NamedFile[];
  /** Each `dir` is from the workspace root. */
  tests: { command: string; dir: string }[];
  /** Its line on the remote. Left out where the remote does not have that line. */
  url?: string;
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
  const linked = await linkedProjects(portfolio);
  const reachable = linked.includes(work.project) ? await portfolio.works(linked) : [work];
  const waiters = new Waiters(reachable.flatMap(({ tasks }) => tasks));
  const links = (pairs: { task: Task; reason: Blocker["reason"] }[]): Link[] =>
    uniqueBy(pairs, (pair) => pair.task).map(({ task: { item }, reason }) => ({
      uid: item.uid,
      title: item.title,
      reason,
    }));
  const [{ details, context, files, notes }, { tests }, source] = await Promise.all([
    briefTask(work, task),
    portfolio.part(testsPart, work.project),
    portfolio.part(linksPart, work.project),
  ]);
  return {
    kind: "task",
    items: [task.item],
    details,
    subtasks: findSubtasks(work, task).map(({ item }) => item),
    context,
    files,
    tests,
    url: taskUrl(source.links, task.item),
    held_by: task.item.status === "open" ? heldBy(task) : undefined,
    waits_for: links(awaitedBy(task).flatMap(({ tasks, reason }) => tasks.map((other) => ({ task: other, reason })))),
    waited_for_by: links(waiters.directlyFor(task)),
    unblocks: waiters.countFor(task),
    paths: pathsOf(
      portfolio,
      work,
      work.features.find(({ tasks }) => tasks.includes(task)),
    ),
    notes: [...gitNoteLines(work.notes), ...notes],
  };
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
