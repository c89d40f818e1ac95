import { append } from "../../support/collections.js";
import { folderOf } from "../../support/paths.js";
import type { Unread } from "../format.js";
import { isClosed, type TaskRecord } from "../shared/tracker.js";
import { dependencyFinder, planKey } from "./dependencies.js";
import { withoutZeros } from "./layout.js";
import type { Docs } from "./parse-file.js";
import { standingOfPhase } from "./phase-standing.js";
import { findPhases, type Phase } from "./phases.js";
import { findPlans, type Plan } from "./plans.js";
import type { Work } from "./work.js";

/** Each phase is a feature and a task, with its plans under it. */
export function readPhases(docs: Docs, root: string, documents: readonly string[]): Work {
  const roadmapPath = `${root}/ROADMAP.md`;
  const titles = new Map(docs.get(roadmapPath)?.roadmap?.planTitles);
  const contexts = new Map(documents.map((path) => [folderOf(path), path]));
  const plansOfPhases = new Map(findPhases(docs, root, documents).map((phase) => [phase, findPlans(phase, docs)]));
  const findLinks = dependencyFinder(plansOfPhases);
  const work: Work = { records: [], features: [], unread: [] };
  /** The latest phase that doubt holds. With all its plans done, its place in the order would stop nothing. */
  let held: string | undefined;
  for (const [step, [phase, plans]] of [...plansOfPhases].entries()) {
    const { name, number, title, listed, dir, archived } = phase;
    const path = listed ? roadmapPath : plans[0]?.path;
    if (!path) continue;
    const standing = standingOfPhase(phase, plans, docs);
    const isInLine = listed && !listed.isFormer && !archived && !isClosed(standing.progress);
    const shared = { feature: name, archived, section: `Phase ${number}: ${title}` };
    // Whoever has built a plan of a later phase has chosen to go on.
    if (listed && !listed.isFormer && !archived && plans.some((plan) => plan.standing.progress === "done"))
      held = undefined;
    const dependencies = isInLine && held ? [held] : [];
    work.records.push({
      id: number,
      key: name,
      title,
      path,
      line: listed?.line ?? 1,
      step,
      dependencies,
      ...standing,
      lastStep: standing.lane === "built" ? "needs verification" : undefined,
      ...shared,
    });
    if (isInLine && standing.heldBy && standing.progress !== "deferred") held = name;
    const statesOrder = plans.some(({ doc }) => doc.wave !== undefined || doc.dependsOn);
    for (const [position, plan] of plans.entries()) {
      const links = findLinks(plan, phase);
      const isOpen = !isClosed(plan.standing.progress);
      work.records.push({
        ...describePlan(plan, phase, titles),
        ...shared,
        step: statesOrder ? (plan.doc.wave ?? 1) : position,
        progress: isOpen && isClosed(standing.progress) ? standing.progress : plan.standing.progress,
        dependencies: links.dependencies,
        heldBy: plan.standing.heldBy ?? links.heldBy,
      });
    }
    append(work.unread, findMisplaced(phase, plans));
    work.features.push({ name, title, dir: dir ?? root, archived, spec: dir && contexts.get(dir) });
  }
  return work;
}

function describePlan(plan: Plan, phase: Phase, titles: ReadonlyMap<string, string>): Omit<TaskRecord, "progress"> {
  const { id, number = "", path, doc } = plan;
  // The roadmap's plans are those of the milestone that has the number now.
  const listedTitle = folderOf(phase.name) ? undefined : (titles.get(withoutZeros(id)) ?? titles.get(number));
  const title = listedTitle ?? doc.title ?? `Plan ${id}`;
  return { id, key: planKey(phase, plan), parent: phase.name, path, line: 1, title };
}

function findMisplaced({ number }: Phase, plans: readonly Plan[]): Unread[] {
  return plans
    .filter(({ isMisplaced, standing }) => isMisplaced && !isClosed(standing.progress))
    .map(({ path }) => ({
      path,
      reason: `it has no summary, and lies in phase ${number} under a number that is not that phase's`,
    }));
}
