import { readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import * as v from "valibot";
import type { Portfolio } from "../../backlog/portfolio.js";
import { attempt, writing } from "../../support/errors.js";
import { isWithin } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import { possibleStems } from "../../workspace/report-names.js";
import type { Report } from "../report.js";
import { ReportSchema } from "../schema.js";
import { SIGNATURE } from "./report-markdown.js";

/** The reports in a folder that ctx wrote under a name of its own choosing, by that name. */
export function readStoredReports(folder: string, skipped: ReadonlySet<string> = new Set()): Map<string, Report> {
  const stored = new Map<string, Report>();
  for (const name of attempt(() => readdirSync(folder)) ?? []) {
    const stem = /^(.+)\.json$/.exec(name)?.[1];
    if (!stem || skipped.has(stem)) continue;
    const report: unknown = attempt(() => JSON.parse(readTextIfThere(join(folder, name)) ?? ""));
    if (v.is(ReportSchema, report) && possibleStems(report.project).includes(stem)) stored.set(stem, report);
  }
  return stored;
}

export function isOfProjectsFolder({ path }: Report, { workspace }: Portfolio): boolean {
  return isWithin(workspace.projectsDir, resolve(workspace.root, path));
}

/** Whether a project that is not in the portfolio is gone, and not just out of reach or in another projects folder. */
export function isGone(report: Report, portfolio: Portfolio): boolean {
  const outOfReach = portfolio.unreachable.some((name) => !name || `${report.project}/`.startsWith(`${name}/`));
  return !outOfReach && isOfProjectsFolder(report, portfolio);
}

/** A Markdown file that someone has since replaced with their own stays. */
export function removeReport(folder: string, stem: string): void {
  const markdown = join(folder, `${stem}.md`);
  writing(markdown, () => {
    if (readTextIfThere(markdown)?.includes(SIGNATURE)) rmSync(markdown);
    rmSync(join(folder, `${stem}.json`), { force: true });
  });
}

/** The Python scripts' JSON reports count as reports. */
export function holdsOtherThanReport(path: string): boolean {
  const text = readTextIfThere(path);
  return Boolean(text?.trim()) && ![SIGNATURE, '"analyzed_at":'].some((sign) => text?.includes(sign));
}
