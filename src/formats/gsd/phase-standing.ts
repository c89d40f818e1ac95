import { nameOf } from "../../support/paths.js";
import { isClosed } from "../shared/tracker.js";
import { sortedBy } from "../shared/values.js";
import { kindOf } from "./layout.js";
import type { Docs } from "./parse-file.js";
import type { Phase } from "./phases.js";
import type { Plan } from "./plans.js";
import { progressOfStatus, type Standing } from "./status.js";

const PARKED_NUMBER = /^999(?:[.-]|$)/;
const FAILED_VERDICTS = new Map([
  ["gaps_found", "its verification found gaps"],
  ["human_needed", "its verification waits for a person"],
]);

/** A phase that is done closes the plans that are still open under it. */
export function standingOfPhase(phase: Phase, plans: readonly Plan[], docs: Docs): Standing {
  const { listed, number, archived } = phase;
  const verdict = readVerdict(phase, docs);
  const hasPassed = verdict !== undefined && progressOfStatus(verdict) === "done";
  const open = plans.filter(({ standing }) => !isClosed(standing.progress));
  const isBuilt = open.length === 0 && plans.some(({ standing }) => standing.progress === "done");
  const isCalledDone = listed ? listed.progress === "done" : hasPassed;
  // Whoever shipped the milestone accepted its gaps.
  if (isCalledDone && (listed?.isShipped || archived)) return { progress: "done" };
  if (isCalledDone && !open.some((plan) => outlivesPhase(plan, verdict))) return { progress: "done" };
  if (open.length === 0 && !listed?.heldBy && (hasPassed || (isBuilt && !listed && !verdict)))
    return { progress: "done" };
  if (PARKED_NUMBER.test(number)) return { progress: "deferred", lane: "parked" };
  const progress = !listed || isCalledDone ? "open" : listed.progress;
  if (open.length || !verdict || hasPassed)
    return { progress, heldBy: listed?.heldBy, lane: isBuilt ? "built" : undefined };
  const heldBy = FAILED_VERDICTS.get(verdict) ?? `its verification's status "${verdict}" is not understood`;
  return { progress, heldBy, lane: verdict === "gaps_found" ? verdict : "built" };
}

/** Of several, the phase's own has the shortest name: "03-VERIFICATION.md" beside "03-01-VERIFICATION.md". */
function readVerdict({ paths }: Phase, docs: Docs): string | undefined {
  const files = paths.filter((path) => kindOf(path) === "verification");
  const [own = ""] = sortedBy(files, (path) => "-".repeat(nameOf(path).length));
  return docs.get(own)?.status;
}

/** Many finished plans just lack their summary. These say that they are unfinished, or were written after the tick. */
function outlivesPhase({ doc, hasSummary, standing }: Plan, verdict: string | undefined): boolean {
  if (standing.progress === "deferred") return false;
  const saysUnfinished = hasSummary || standing.heldBy !== undefined || standing.progress === "blocked";
  return saysUnfinished || Boolean(doc.closesGaps) || verdict === "gaps_found";
}
