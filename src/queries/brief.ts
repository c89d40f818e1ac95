import { join } from "node:path";
import { analyzeProject } from "../analysis/analyze-project.js";
import type { Portfolio, ProjectWork, Task } from "../backlog/portfolio.js";
import { isOpenWork } from "../backlog/readiness/open-tree.js";
import { awaitedBy } from "../backlog/readiness/waiters.js";
import type { Activity } from "../history/activity.js";
import { below } from "../support/paths.js";
import { activityOf } from "./activity.js";
import type { Probed } from "./cached-answer.js";
import { planNext } from "./next.js";
import { picksInOrder } from "./plan-groups.js";
import { type FeatureStatus, featureStatus } from "./status.js";
import { groupFeatures } from "./status-groups.js";
import { awaitingReview } from "./why-none.js";

const MOST_TASKS = 5;
const MOST_WAITS = 3;
const MOST_TEST_COMMANDS = 3;

export interface BriefTask {
  uid: string;
  title: string;
  file: string;
  line: number;
  branch?: string;
}

/** Each `file` and `dir` is from the workspace root. */
export interface Brief {
  /** Null when it is about all projects. */
  project: string | null;
  feature: Pick<FeatureStatus, "uid" | "title" | "dir" | "open" | "done" | "needs"> | null;
  tasks: (BriefTask & { reason: string })[];
  /** Tasks that wait for one in another project. */
  waits: (BriefTask & { waits_for: Pick<BriefTask, "uid" | "title"> })[];
  tests: { command: string; dir: string }[];
  /** They quote nothing from a repository. Left out when there are none. */
  notes?: string[];
}

/** What an agent needs to start on a project. Undefined where there is no work to speak of. */
export async function briefOf(portfolio: Portfolio, project: string | undefined): Promise<Probed<Brief | undefined>> {
  const only = portfolio.projects.find((work) => work.project.name === project);
  const works = only ? [only] : portfolio.projects;
  const activity = await activityOf(portfolio, works);
  const { answer: next, probed, faults } = await planNext(portfolio, { project, limit: MOST_TASKS }, activity);
  const picks = picksInOrder(next);
  const waits = works.flatMap(({ tasks }) => tasks).flatMap((task) => waitsForOtherProjects(task, activity));
  const lead = picks[0] ?? waits[0]?.task.item;
  const feature = lead ? featureHolding(lead.uid, works, activity) : latestFeature(works, activity);
  const reviewNote = picks.length ? undefined : awaitingReview(next.passed_over);
  const notes = [...(reviewNote ? [reviewNote] : []), ...faults];
  if (!lead && !feature && notes.length === 0) return { answer: undefined, probed };

  const isInPickedFeature = ({ task: { item } }: Wait): number =>
    Number(picks.some((pick) => pick.project === item.project && pick.feature === item.feature));
  const tests = only ? await testsOf(only) : { answer: [], probed: [] };
  const answer: Brief = {
    project: project ?? null,
    feature: feature ? briefFeature(feature) : null,
    tasks: picks.map((item) => ({ ...briefTask(item), reason: next.reasons[item.uid] as string })),
    waits: waits
      .sort((a, b) => isInPickedFeature(b) - isInPickedFeature(a))
      .slice(0, MOST_WAITS)
      .map(({ task, awaited: { item } }) => ({
        ...briefTask(task.item),
        waits_for: { uid: item.uid, title: item.title },
      })),
    tests: tests.answer,
    ...(notes.length > 0 && { notes }),
  };
  return { answer, probed: [...probed, ...tests.probed] };
}

interface Wait {
  task: Task;
  awaited: Task;
}

function waitsForOtherProjects(task: Task, activity: Activity): Wait[] {
  if (task.dependencies.length === 0 || !isOpenWork(task) || task.item.archived || activity.idleSince(task)) return [];
  return awaitedBy(task)
    .flatMap(({ reason, tasks }) => (reason === "dependency" ? tasks : []))
    .filter(({ item }) => item.project !== task.item.project)
    .map((awaited) => ({ task, awaited }));
}

function featureHolding(uid: string, works: ProjectWork[], activity: Activity): FeatureStatus | undefined {
  for (const work of works) {
    const feature = work.features.find(({ tasks }) => tasks.some(({ item }) => item.uid === uid));
    if (feature) return featureStatus(feature, work, activity);
  }
  return undefined;
}

/** With no task to start, a feature may still need its plan or its tasks. */
function latestFeature(works: ProjectWork[], activity: Activity): FeatureStatus | undefined {
  const all = works.flatMap((work) => work.features.map((feature) => featureStatus(feature, work, activity)));
  return groupFeatures(all).live[0];
}

async function testsOf(work: ProjectWork): Promise<Probed<Brief["tests"]>> {
  const { commands, packages, structure } = await analyzeProject(work);
  const { dir: top, path } = work.project;
  const depthOf = (dir: string): number => (dir === "." ? 0 : dir.split("/").length);
  return {
    answer: commands
      .filter(({ kind }) => kind === "test")
      .sort((a, b) => depthOf(a.dir) - depthOf(b.dir))
      .slice(0, MOST_TEST_COMMANDS)
      .map(({ command, dir }) => ({ command, dir: dir === "." ? path : below(path, dir) })),
    probed: ["", ...structure.root_files, ...packages.map(({ manifest }) => manifest)].map((file) => join(top, file)),
  };
}

function briefTask({ uid, title, file, line, branch }: BriefTask): BriefTask {
  return { uid, title, file, line, branch };
}

function briefFeature({ uid, title, dir, open, done, needs }: FeatureStatus): Brief["feature"] {
  return { uid, title, dir, open, done, needs };
}
