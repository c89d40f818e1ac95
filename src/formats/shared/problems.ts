import type { Diagnostic, Problem } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";

const reported = new WeakMap<Problem[], number>();

/** A file that is all rubbish must not fill the backlog with diagnostics. */
export function report(problems: Problem[], code: string, line: number, message: string): void {
  const earlier = reported.get(problems) ?? 0;
  reported.set(problems, earlier + 1);
  if (earlier < LIMITS.badRecordsPerFile) problems.push({ code, line, message });
  else if (earlier === LIMITS.badRecordsPerFile)
    problems.push({ code, line, message: "there are more faults from here on, which are not listed" });
}

export function unknownStatus(id: string, status: string, line: number): Problem {
  return { code: "unknown-status", line, message: `${id} has the unknown status "${status}", and counts as open` };
}

/** For `heldBy`. */
export function statusInDoubt(status: string): string {
  return `its status "${status}" is not understood`;
}

export function tooManyTasks(): Problem {
  const message = `not read: it has more than ${LIMITS.tasksPerTracker.toLocaleString("en")} tasks`;
  return { code: "too-large", line: 1, message };
}

export function diagnosticsOf(docs: Iterable<readonly [path: string, { problems: readonly Problem[] }]>): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const [file, { problems }] of docs) for (const problem of problems) diagnostics.push({ ...problem, file });
  return diagnostics;
}
