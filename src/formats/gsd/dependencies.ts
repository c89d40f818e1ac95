import { folderOf } from "../../support/paths.js";
import type { TaskRecord } from "../shared/tracker.js";
import { stemOf, withoutZeros } from "./layout.js";
import { type Phase, readFolderName } from "./phases.js";
import { type Plan, planNumber } from "./plans.js";

type Links = Pick<TaskRecord, "dependencies" | "heldBy">;

const NOTHING = /^(?:none|nothing|null|n\/a|-)$/i;
/** "02-09" can only mean a plan. */
const PLAN_NUMBER = /^[\d.]+[A-Z]?-\d/;

export function planKey({ name }: Phase, { id }: Plan): string {
  return `${name}/${withoutZeros(id)}`;
}

/** Gives a function that finds what a plan's `depends_on` names: plans in any spelling, and whole phases. */
export function dependencyFinder(plansOfPhases: ReadonlyMap<Phase, Plan[]>): (plan: Plan, phase: Phase) => Links {
  const phases = new Map([...plansOfPhases.keys()].map((phase) => [phase.name, phase]));
  const numbers = new Map([...phases.values()].map((phase) => [phase.number, phase]));
  // Each milestone that counts from 1 again has its own names.
  const inMilestone = ({ name }: Phase, id: string): string => `${folderOf(name)} ${withoutZeros(id)}`;
  const planKeys = new Map<string, string>();
  for (const [phase, plans] of plansOfPhases) {
    for (const plan of plans.toReversed()) {
      planKeys.set(planKey(phase, plan), planKey(phase, plan));
      if (plan.number) planKeys.set(inMilestone(phase, plan.number), planKey(phase, plan));
    }
  }
  const findPlan = (written: string, phase: Phase): string | undefined =>
    planKeys.get(`${phase.name}/${withoutZeros(stemOf(written))}`) ??
    planKeys.get(inMilestone(phase, planNumber(stemOf(written), phase) ?? ""));
  const findPhase = (written: string, { name }: Phase): string | undefined => {
    const number = readFolderName(written.replace(/^phase[ _-]?/i, "").replaceAll(" ", "-"), numbers)?.number;
    const other = phases.get(name.replace(/phase-[^/]*$/, `phase-${number}`));
    // A phase stands for a plan of its own only where its plans have been cleared away.
    const fits =
      other && (!PLAN_NUMBER.test(written) || withoutZeros(written) === number || !plansOfPhases.get(other)?.length);
    return fits ? other.name : undefined;
  };
  return (plan, phase) => {
    const dependencies: string[] = [];
    let heldBy: string | undefined;
    for (const written of (plan.doc.dependsOn ?? []).filter((text) => !NOTHING.test(text))) {
      const key = written.includes("#") ? written : (findPlan(written, phase) ?? findPhase(written, phase));
      if (!key) heldBy ??= `it depends on "${written}", which is no plan or phase here`;
      // A missing plan stays, so that the check reports it.
      if (key ? key !== phase.name : PLAN_NUMBER.test(written)) dependencies.push(key ?? withoutZeros(written));
    }
    return { dependencies, heldBy };
  };
}
