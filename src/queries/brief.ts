import type { Item } from "../backlog/backlog.js";
import { chooseProject, findCurrentProject, findProject } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { isOpenWork } from "../backlog/readiness/open-tree.js";
import { awaitedBy } from "../backlog/readiness/waiters.js";
import { unreadIn } from "../backlog/unread/unread.js";
import type { Task } from "../backlog/work.js";
import { loadActivity } from "../history/load-activity.js";
import type { TaskElsewhere } from "../planning/worktrees.js";
import { mapFewAtOnce } from "../support/async.js";
import { isWithin } from "../support/paths.js";
import { repositoryAround } from "../workspace/repository.js";
import { awaitingReview, planNext } from "./next.js";
import { linkedProjects } from "./outline.js";
import { picksInOrder } from "./plan-groups.js";
import { type FeatureStatus, statusPart } from "./status.js";
import { groupFeatures } from "./status-groups.js";
import { testsPart } from "./test-commands.js";

const UNREAD_NOTE = "Some files that may hold work are not read: `ctx check` names them.";
const MOST_TASKS = 5;
const MOST_WAITS = 3;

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
  /** Left out when no task is taken in another worktree. */
  elsewhere?: TaskElsewhere[];
  tests: { command: string; dir: string }[];
  /** They quote nothing from a repository. Left out when there are none. */
  notes?: string[];
}

/**
 * What an agent needs to start on the project that the user stands in, or else on all. Undefined where there is no
 * work to speak of, and in a repository that the workspace does not read.
 */
export async function briefOf(portfolio: Portfolio): Promise<Brief | undefined> {
  const { root, cwd, currentProject } = portfolio.workspace;
  const only = currentProject && (findProject(portfolio, cwd) ?? findCurrentProject(portfolio));
  if (!only && (currentProject || (repositoryAround(cwd) && !isWithin(root, cwd)))) return undefined;
  const projects = only ? [only] : portfolio.projects;
  const features = (await portfolio.partOfEach(statusPart, projects)).flatMap((part) => part.features);
  const { answer: next, faults } = await planNext(portfolio, {
    project: only ? only.name : undefined,
    limit: MOST_TASKS,
  });
  const picks = picksInOrder(next);
  const linked = (await linkedProjects(portfolio)).filter((project) => projects.includes(project));
  const waits = (
    await mapFewAtOnce(linked, (project) => waitsForOtherProjects(new PartInputs(portfolio, project)))
  ).flat();
  const lead = picks[0] ?? waits[0]?.task.item;
  // With no task to start, a feature may still need its plan or its tasks.
  const feature = lead ? await featureHolding(lead, features, portfolio) : groupFeatures(features).live[0];
  const reviewNote = picks.length ? undefined : awaitingReview(next.passed_over);
  const hasUnread = picks.length === 0 && (await unreadIn(portfolio, projects)).length > 0;
  const notes = [...(reviewNote ? [reviewNote] : []), ...faults, ...(hasUnread ? [UNREAD_NOTE] : [])];
  if (!lead && !feature && !next.elsewhere && notes.length === 0) return undefined;

  const isInPickedFeature = ({ task: { item } }: Wait): number =>
    Number(picks.some((pick) => pick.project === item.project && pick.feature === item.feature));
  return {
    project: only ? only.name : null,
    feature: feature ? briefFeature(feature) : null,
    tasks: picks.map((item) => ({ ...briefTask(item), reason: next.reasons[item.uid] as string })),
    waits: waits
      .sort((a, b) => isInPickedFeature(b) - isInPickedFeature(a))
      .slice(0, MOST_WAITS)
      .map(({ task, awaited: { item } }) => ({
        ...briefTask(task.item),
        waits_for: { uid: item.uid, title: item.title },
      })),
    elsewhere: next.elsewhere,
    tests: only ? (await portfolio.part(testsPart, only)).tests : [],
    ...(notes.length > 0 && { notes }),
  };
}

interface Wait {
  task: Task;
  awaited: Task;
}

async function waitsForOtherProjects(inputs: PartInputs): Promise<Wait[]> {
  const [{ tasks }, activity] = [await inputs.work(), await loadActivity(inputs, "last-done")];
  return tasks
    .filter(
      (task) =>
        task.dependencies.length &&
        isOpenWork(task) &&
        !task.item.archived &&
        !task.item.parked &&
        !activity.idleSince(task),
    )
    .flatMap((task) =>
      awaitedBy(task)
        .flatMap((blocker) => (blocker.reason === "dependency" ? blocker.tasks : []))
        .filter(({ item }) => item.project !== task.item.project)
        .map((awaited) => ({ task, awaited })),
    );
}

async function featureHolding(
  item: Item,
  all: FeatureStatus[],
  portfolio: Portfolio,
): Promise<FeatureStatus | undefined> {
  const { features } = await portfolio.work(chooseProject(portfolio, item.project));
  const holder = features.find(({ tasks }) => tasks.some((task) => task.item === item));
  return all.find(({ uid }) => uid === holder?.feature.uid);
}

function briefTask({ uid, title, file, line, branch }: BriefTask): BriefTask {
  return { uid, title, file, line, branch };
}

function briefFeature({ uid, title, dir, open, done, needs }: FeatureStatus): Brief["feature"] {
  return { uid, title, dir, open, done, needs };
}
