import { folderOf, nameOf } from "../../support/paths.js";
import { numericOrder, sortedBy } from "../shared/values.js";
import { kindOf, stemOf, withoutZeros } from "./layout.js";
import type { Docs, GsdDoc } from "./parse-file.js";
import type { Phase } from "./phases.js";
import { type Standing, standingOfStatus } from "./status.js";

export interface Plan {
  /** As its file has it: "02-01-search". */
  id: string;
  /** With the phase's, and without zeros: "2-1". Undefined for "PLAN.md". */
  number?: string;
  path: string;
  doc: GsdDoc;
  hasSummary: boolean;
  standing: Standing;
  /** Its name starts with the number of another phase, or of a quick task. */
  isMisplaced: boolean;
}

/** "02-01-search", "SHOP-02-01", "01" */
const NUMBERED = /^(?:[A-Z][A-Z\d_]*[.-])?((?:\d+[A-Za-z]?(?:\.\d+)*-)*)(\d+[A-Za-z]?)(?:-|$)/;
/** A name such as "02-01" or "02.1" makes a file a plan. With any other, as in "test-plan.md", only its content does. */
const PLAN_NAME = /^[\d.]*$|^[\d.]+[A-Z]?-\d/i;

/** "004" and "260105-k3f" are too long for the number of a plan in its phase. */
const QUICK_NUMBER = /^\d{3,}(?:-[a-z\d]{3})?$/;

export function findPlans(phase: Phase, docs: Docs): Plan[] {
  const ofKind = (kind: string): string[] => phase.paths.filter((path) => kindOf(path) === kind);
  const place = (path: string, stem: string | undefined): string => `${folderOf(path)}/${stem}`;
  const summaries = new Map(ofKind("summary").map((path) => [place(path, stemOf(path)), docs.get(path)]));
  return sortedBy(ofKind("plan"), numericOrder).flatMap((path): Plan[] => {
    const doc = docs.get(path) as GsdDoc;
    const stem = stemOf(path);
    const summary = summaries.get(place(path, stem)) ?? summaries.get(place(path, /^[\d.-]+\d(?=-)/.exec(stem)?.[0]));
    const isPlan = doc.shape ? doc.shape === "plan" : PLAN_NAME.test(stem) || summary;
    if (!isPlan || !/(?:^|-)PLAN[-.]/.test(nameOf(path))) return [];
    const number = planNumber(stem, phase);
    return [
      {
        // "PLAN.md" has no ID, and that of "02-PLAN.md" could be the phase's own.
        id: /^[\d.]*$/.test(stem) || withoutZeros(stem) === phase.number ? nameOf(path).slice(0, -".md".length) : stem,
        number,
        path,
        doc,
        hasSummary: summary !== undefined,
        standing: standingOfPlan(doc, summary),
        isMisplaced:
          number !== undefined &&
          !(QUICK_NUMBER.test(stem) ? `${withoutZeros(stem)}-` : number).startsWith(`${phase.number}-`),
      },
    ];
  });
}

/** "2-1" for "02-01", "02-01-search" and, inside phase 2, "01". Inside phase 3-2 they are all "3-2-1". */
export function planNumber(id: string, { number }: Phase): string | undefined {
  const [, written = "", plan] = NUMBERED.exec(id) ?? [];
  if (!plan) return undefined;
  const phase = withoutZeros(written.slice(0, -1));
  return `${!phase || number.endsWith(`-${phase}`) ? number : phase}-${withoutZeros(plan)}`;
}

/** Once there is a summary, the plan's own status is out of date. */
export function standingOfPlan({ status = "" }: GsdDoc, summary: GsdDoc | undefined): Standing {
  if (!summary || status === "superseded") return standingOfStatus(status);
  return summary.status ? standingOfStatus(summary.status, "its summary's") : { progress: "done" };
}
