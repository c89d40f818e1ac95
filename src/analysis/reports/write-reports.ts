import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Portfolio, Progress } from "../../backlog/portfolio.js";
import { PartInputs } from "../../backlog/project-part.js";
import { unreadPart } from "../../backlog/unread/unread.js";
import { byCodePoint } from "../../support/text.js";
import { replaceFile, sweepTemporaryFiles, updateFile } from "../../support/write-file.js";
import type { Project } from "../../workspace/discovery/project.js";
import { reportStems, spareStem } from "../../workspace/report-names.js";
import { REPORTS_FOLDER } from "../../workspace/workspace.js";
import { analyzeProjects } from "../analyze-project.js";
import type { Report } from "../report.js";
import { scannedSpecs } from "../specs.js";
import { workInHandPart } from "../work-in-hand.js";
import { indexMarkdown } from "./index-markdown.js";
import { reportMarkdown } from "./report-markdown.js";
import { isGone, isOfProjectsFolder, readStoredReports, removeReport } from "./stored-reports.js";

interface Options {
  /** Leave a file alone when only its timestamp would change. */
  sparingly?: boolean;
  /** Also write the reports that are missing, or whose tasks have changed. */
  catchUp?: boolean;
  onProgress?: Progress;
}

export interface WrittenReports {
  /** Of the chosen projects, and of others that had to be written too. */
  reports: Report[];
  /** Every report that the folder now holds, by project. */
  current: Map<string, Report>;
  /** Absolute paths. */
  written: string[];
  removed: string[];
}

const TIMESTAMP = /(?<="analyzed_at": "|`ctx analyze` at )[\d-]+T[\d:]+Z/;

const specsPart = {
  name: "specs",
  variant: unreadPart.variant,
  make: async (inputs: PartInputs) => scannedSpecs(await inputs.work(), (await inputs.part(unreadPart)).files),
};

/** Writes `<base>.md` and `<base>.json`, and returns the paths that it wrote. */
export function writeReport(base: string, report: Report, sparingly = false): string[] {
  const files = { [`${base}.md`]: reportMarkdown(report), [`${base}.json`]: `${JSON.stringify(report, null, 2)}\n` };
  return Object.entries(files).flatMap(([path, text]) => {
    if (sparingly) return updateFile(path, text, TIMESTAMP) ? [path] : [];
    replaceFile(path, text, { disposable: true });
    return [path];
  });
}

/** Writes the reports of `chosen` and the index, and removes those of projects that are gone. */
export async function writeReports(
  portfolio: Portfolio,
  chosen: readonly PartInputs[],
  options: Options = {},
): Promise<WrittenReports> {
  const folder = join(portfolio.workspace.root, REPORTS_FOLDER);
  const stems = reportStems(portfolio.projects.map(({ name }) => name));
  sweepTemporaryFiles(folder);
  // When every report is written anew, the old ones under the same names have nothing to tell.
  const others = portfolio.projects.filter((project) => !chosen.some((inputs) => inputs.project === project));
  const stored = readStoredReports(folder, new Set(others.length ? [] : stems.values()));
  const obsolete = [...stored].filter(([stem, report]) =>
    stems.has(report.project) ? stems.get(report.project) !== stem : isGone(report, portfolio),
  );
  for (const [stem] of obsolete) {
    removeReport(folder, stem);
    stored.delete(stem);
  }

  const isDue = async (project: Project): Promise<boolean> => {
    if (obsolete.some(([, report]) => report.project === project.name)) return true;
    if (!options.catchUp) return false;
    const stem = stems.get(project.name) as string;
    const report = stored.get(stem);
    if (report?.project !== project.name || !existsSync(join(folder, `${stem}.md`))) return true;
    const specs = {
      ...(await portfolio.part(specsPart, project)),
      work_in_hand: report.specs.work_in_hand && (await portfolio.part(workInHandPart, project)).lists,
    };
    return comparable(report.specs) !== comparable({ ...report.specs, ...specs });
  };
  const due = [...chosen];
  for (const project of others) if (await isDue(project)) due.push(new PartInputs(portfolio, project));

  const written: string[] = [];
  let done = 0;
  const reports = await analyzeProjects(due, (report) => {
    options.onProgress?.(done++, due.length, report.project);
    const stem = stems.get(report.project) ?? spareStem(report.project, stems);
    written.push(...writeReport(join(folder, stem), report, options.sparingly));
    stored.set(stem, report);
  });

  const listed = [...stored]
    .map(([stem, report]) => ({ stem, report }))
    .filter(
      ({ stem, report }) =>
        existsSync(join(folder, `${stem}.md`)) && (reports.includes(report) || isOfProjectsFolder(report, portfolio)),
    )
    .sort((a, b) => byCodePoint(a.report.project, b.report.project));
  const index = join(folder, "INDEX.md");
  if (updateFile(index, indexMarkdown(listed)) || !options.sparingly) written.push(index);
  const current = new Map(listed.map(({ report }) => [report.project, report]));
  return { reports, current, written: written.sort(), removed: obsolete.map(([stem]) => join(folder, `${stem}.md`)) };
}

/** An older report lacks `unread` and `needs`, which alone does not make it out of date. */
function comparable({ unread = [], ...specs }: Report["specs"]): string {
  return JSON.stringify([unread, specs], (key, value) => (key === "needs" ? undefined : value));
}
