import { dirname, join, resolve } from "node:path";
import { analyzeProjects } from "../../analysis/analyze-project.js";
import type { Report } from "../../analysis/report.js";
import { holdsOtherThanReport } from "../../analysis/reports/stored-reports.js";
import { type WrittenReports, writeReport, writeReports } from "../../analysis/reports/write-reports.js";
import { analysisTargets } from "../../queries/analyze.js";
import { CtxError } from "../../support/errors.js";
import { isWithin } from "../../support/paths.js";
import { plural, printable } from "../../support/text.js";
import { whileLocked } from "../../workspace/lock.js";
import { isFolder } from "../../workspace/root.js";
import { REPORTS_FOLDER, shownPath, type Workspace } from "../../workspace/workspace.js";
import { type CommonFlags, requireWritable, workspaceFor } from "../open.js";
import { printJson, printLines, progress, warn } from "../output.js";

interface Flags extends CommonFlags {
  output?: string;
}

type Result = Omit<WrittenReports, "current">;

export async function run(flags: Flags, names: string[]): Promise<void> {
  const workspace = await workspaceFor(flags).catch(async (error) => {
    // A path needs nothing to read where the user stands, such as in the home folder.
    if (error.code !== "no-projects" || names.length === 0 || !names.every(isFolder)) throw error;
    return { ...(await workspaceFor({ ...flags, projects: names[0] })), readOnly: true };
  });
  const { reports, written, removed } = await whileLocked(workspace, () => analyze(workspace, names, flags));
  for (const { project, warnings } of reports)
    for (const warning of warnings) warn(printable(`${project}: ${warning}`));
  if (flags.json) return printJson({ reports, written, removed });
  const shown = written.length > 3 ? written.filter((path) => path.endsWith("INDEX.md")) : written;
  const lines = [
    ...removed.map((path) => `Removed ${shownPath(path)}`),
    `Analyzed ${plural(reports.length, "project")}`,
    ...shown.map((path) => `Wrote ${shownPath(path)}${shown === written ? "" : " and the reports beside it"}`),
  ];
  printLines(lines.map(printable));
}

async function analyze(workspace: Workspace, names: string[], { output, json }: Flags): Promise<Result> {
  const { portfolio, chosen } = await analysisTargets(workspace, names, progress("Reading"));
  if (output === undefined) {
    // In a folder with nothing to read, the reports on a path go below that folder.
    if (workspace.readOnly && isFolder(workspace.projectsDir)) {
      if (json) return { reports: await analyzeProjects(chosen), written: [], removed: [] };
      requireWritable(workspace, "Print the reports with --json, or name a file with --output.");
    }
    if (!workspace.exists && chosen.some(({ project }) => isWithin(project.dir, workspace.root))) {
      throw new CtxError(
        "bad-argument",
        "There is no workspace here, so the report would land in the project itself. Name a place with --output FILE.",
      );
    }
    return writeReports(portfolio, chosen, { onProgress: progress("Analyzing") });
  }
  if (chosen.length > 1)
    throw new CtxError("bad-argument", "--output takes one project. For example: ctx analyze shop --output shop.md");
  const base = resolve(output).replace(/\.(?:md|json)$/i, "");
  const inTheWay = [`${base}.md`, `${base}.json`].find(
    (path) => path !== resolve(output) && holdsOtherThanReport(path),
  );
  if (inTheWay) {
    throw new CtxError(
      "cannot-write",
      `Cannot write ${shownPath(inTheWay)} beside ${output}: a file of that name is there, and it is no report. Choose another name.`,
    );
  }
  const [report] = (await analyzeProjects(chosen)) as [Report];
  const written = writeReport(base, report);
  const index = dirname(base) === join(workspace.root, REPORTS_FOLDER) ? await writeReports(portfolio, []) : undefined;
  return { reports: [report], written: [...written, ...(index?.written ?? [])], removed: index?.removed ?? [] };
}
